/**
 * Topics, the inbox, the outbox and the health of consumers. Part of the running system, with no Java API for users.
 */
package org.fertcast.support.kafka;
