/**
 * The ingest service: accepts data and publishes releases. Part of the running system, with no Java API for users.
 */
package org.fertcast.ingest;
