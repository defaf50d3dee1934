package org.fertcast.events;

import java.util.List;
import java.util.Objects;

/**
 * Lists the hashes of data (rates by age, observed totals, future women or hierarchies of regions) that no release
 * holds any more, so that they are deleted. Changes to the stored data are numbered in order, and data published again
 * with a higher number than this event's {@code sequence} are kept.
 */
public record ObservationsRemoved(String dataset, long sequence, List<String> hashes) implements Event {
    public ObservationsRemoved {
        Objects.requireNonNull(dataset, "dataset");
        hashes = List.copyOf(hashes);
    }

    @Override
    public String topic() {
        return Topics.OBSERVATIONS;
    }

    @Override
    public String key() {
        return dataset;
    }
}
