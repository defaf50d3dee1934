package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Converts events and their parts to and from JSON in UTF-8. Unknown fields are ignored, so that an event type can gain
 * fields.
 */
public final class EventJson {
    /** The maximum size of an encoded event. Kafka refuses a batch over 1 MiB, which includes the key and headers. */
    public static final int MAX_BYTES = 1_000_000;

    private static final ObjectMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .build();

    private EventJson() {}

    /** Encodes an event as JSON. Throws {@link OversizeEventException} if it is too large for Kafka. */
    public static byte[] encode(Event event) {
        byte[] bytes = text(event).getBytes(StandardCharsets.UTF_8);
        if (bytes.length > MAX_BYTES && event instanceof ReleasePublished release) {
            return encode(CompressedRelease.of(release));
        }
        if (bytes.length > MAX_BYTES) {
            throw new OversizeEventException(event.key(), bytes.length);
        }
        return bytes;
    }

    public static Event decode(byte @Nullable [] bytes) {
        if (bytes == null) {
            throw new UnreadableEventException("The record has no value", null);
        }
        Event event = parse(new String(bytes, StandardCharsets.UTF_8), Event.class);
        return event instanceof CompressedRelease compressed ? compressed.toRelease() : event;
    }

    public static String text(Object value) {
        try {
            return JSON.writeValueAsString(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static <T> T parse(String text, Class<T> type) {
        try {
            T value = JSON.readValue(text, type);
            if (value == null) {
                throw new UnreadableEventException("The record is null", null);
            }
            return value;
        } catch (IOException e) {
            throw new UnreadableEventException("Not a readable " + type.getSimpleName() + ": " + e.getMessage(), e);
        }
    }
}
