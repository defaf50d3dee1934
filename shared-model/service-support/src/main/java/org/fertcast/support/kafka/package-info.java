/**
 * Declares the Kafka topics, receives and sends events, and checks the health of consumers. Part of the running system,
 * with no Java API for users.
 */
package org.fertcast.support.kafka;
