/** Downloads tables from statistics offices' portals. Part of the running system, with no Java API for users. */
package org.fertcast.ingest.portal;
