/** Code that the four services share. Part of the running system, with no Java API for users. */
package org.fertcast.support;
