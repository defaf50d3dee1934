package org.fertcast.events;

import java.util.Objects;
import org.fertcast.demography.core.Parameters;

/**
 * A {@link ReleasePublished} event in compressed form, which is sent when the plain JSON is too large for Kafka.
 * {@link EventJson} wraps and unwraps it.
 */
record CompressedRelease(String dataset, Packed data) implements Event {
    private static final String JSON = "json";

    CompressedRelease {
        Objects.requireNonNull(data, "data");
    }

    static CompressedRelease of(ReleasePublished release) {
        return new CompressedRelease(
                release.dataset(),
                Packed.of(
                        Parameters.builder().put(JSON, EventJson.text(release)).build()));
    }

    ReleasePublished toRelease() {
        return EventJson.parse(data.unpack().text(JSON), ReleasePublished.class);
    }

    @Override
    public String topic() {
        return Topics.RELEASES;
    }

    @Override
    public String key() {
        return dataset;
    }
}
