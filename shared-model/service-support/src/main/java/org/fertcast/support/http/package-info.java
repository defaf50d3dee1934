/** Writes tables and errors as HTTP responses. Part of the running system, with no Java API for users. */
package org.fertcast.support.http;
