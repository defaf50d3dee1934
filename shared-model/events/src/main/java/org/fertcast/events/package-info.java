/** The events on Kafka, with their JSON and binary forms. This package is meant for programs that read the topics. */
package org.fertcast.events;
