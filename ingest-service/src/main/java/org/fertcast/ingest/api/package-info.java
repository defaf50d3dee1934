/** The routes for uploads, releases and sources. The package has no Java API for users. */
package org.fertcast.ingest.api;
