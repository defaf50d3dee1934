/** Tables and problem details as HTTP answers. Part of the running system, with no Java API for users. */
package org.fertcast.support.http;
