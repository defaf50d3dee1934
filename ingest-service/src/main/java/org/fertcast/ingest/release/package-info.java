/**
 * Merges an upload into its dataset and stores the release. Part of the running system, with no Java API for users.
 */
package org.fertcast.ingest.release;
