/** Keeps work that is too large for the memory from crashing a service again and again. */
package org.fertcast.support.memory;
