package org.fertcast.events;

import java.time.Instant;
import java.util.Objects;

/**
 * Carries one version of a projection: a user's named set of targets, such as a future TFR, to which a forecast is
 * moved. Every later release of the dataset gets a forecast under the newest version's targets.
 *
 * @param sequence the position of the dataset's current release in the numbered order of changes to the stored data. A
 *     deletion of the dataset with a higher number deletes the projection too.
 * @param version the projection's version number, counted from 1
 * @param reason the user's explanation of the targets, which may be empty
 * @param definition the projection as the JSON that {@code forecast --assume} reads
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
