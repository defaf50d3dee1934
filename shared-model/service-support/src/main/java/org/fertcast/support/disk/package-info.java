/** Stops writing before the disk is full, and warns beforehand. */
package org.fertcast.support.disk;
