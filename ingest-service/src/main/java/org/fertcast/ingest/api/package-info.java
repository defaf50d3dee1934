/** The routes for uploads, releases and sources. Part of the running system, with no Java API for users. */
package org.fertcast.ingest.api;
