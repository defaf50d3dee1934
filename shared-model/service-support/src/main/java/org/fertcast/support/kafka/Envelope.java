package org.fertcast.support.kafka;

import java.nio.charset.StandardCharsets;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;

/** An event encoded for Kafka, with its topic and record key. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed or compared.
record Envelope(String topic, String key, byte[] value) {
    static Envelope of(Event event) {
        return new Envelope(event.topic(), event.key(), EventJson.encode(event));
    }

    static Envelope of(ConsumerRecord<byte[], byte[]> read) {
        String key = read.key() == null ? "" : new String(read.key(), StandardCharsets.UTF_8);
        return new Envelope(read.topic(), key, read.value());
    }
}
