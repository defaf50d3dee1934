/** Connections and transactions. Part of the running system, with no Java API for users. */
package org.fertcast.support.db;
