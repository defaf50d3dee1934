/** Each service's own copy of the releases. Part of the running system, with no Java API for users. */
package org.fertcast.support.catalog;
