/**
 * The ingest service, which stores uploaded or downloaded data as releases (versions of a dataset) and sends them to
 * the other services. Part of the running system, with no Java API for users.
 */
package org.fertcast.ingest;
