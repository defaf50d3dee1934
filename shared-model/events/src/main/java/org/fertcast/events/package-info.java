/** The events on Kafka, with their JSON and binary forms. Meant for programs that read the topics. */
package org.fertcast.events;
