/** Tokens, allowed hosts and the limit on requests. Part of the running system, with no Java API for users. */
package org.fertcast.support.access;
