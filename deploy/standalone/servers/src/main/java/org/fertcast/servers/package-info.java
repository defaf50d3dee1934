/**
 * The embedded Kafka and PostgreSQL, and the home folder that holds their data. Part of the running system, with no
 * Java API for users.
 */
package org.fertcast.servers;
