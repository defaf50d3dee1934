/** Watches folders and addresses for new data. Part of the running system, with no Java API for users. */
package org.fertcast.ingest.source;
