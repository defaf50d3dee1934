package org.fertcast.support.kafka;

import org.fertcast.events.Event;
import org.fertcast.events.EventJson;

/** An event encoded for Kafka, with its topic and record key. */
@SuppressWarnings("ArrayRecordComponent") // Passed straight to the producer; never kept or compared.
record Envelope(String topic, String key, byte[] value) {
    static Envelope of(Event event) {
        return new Envelope(event.topic(), event.key(), EventJson.encode(event));
    }
}
