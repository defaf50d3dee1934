/** Keeps work that does not fit the memory from stopping a service for good. */
package org.fertcast.support.memory;
