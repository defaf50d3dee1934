package org.fertcast.events;

import java.time.Instant;
import java.util.Objects;

/**
 * One version of a named projection. Every later release of the dataset gets a forecast under the newest version.
 *
 * @param sequence of the release that was current, so that it goes when the dataset is deleted
 * @param version 1 at first
 * @param reason the user's own words; may be empty
 * @param definition the JSON that {@code forecast --assume} reads
 */
public record ProjectionSaved(
        String dataset,
        long sequence,
        String name,
        int version,
        String population,
        Instant savedAt,
        String reason,
        String definition)
        implements Event {
    public ProjectionSaved {
        Objects.requireNonNull(dataset, "dataset");
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(definition, "definition");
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
