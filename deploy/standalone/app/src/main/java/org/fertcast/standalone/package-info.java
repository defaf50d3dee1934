/**
 * Implements {@code fertcast up}, which runs the four services and their servers in one process. Part of the running
 * system, with no Java API for users.
 */
package org.fertcast.standalone;
