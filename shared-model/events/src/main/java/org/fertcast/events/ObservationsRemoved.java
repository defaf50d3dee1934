package org.fertcast.events;

import java.util.List;
import java.util.Objects;

/** Observations and supplements that no release holds any more. Those published with a higher sequence stay. */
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
