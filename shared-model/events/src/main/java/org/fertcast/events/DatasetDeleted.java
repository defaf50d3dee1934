package org.fertcast.events;

import java.util.List;
import java.util.Objects;

/**
 * All of the dataset that has a lower sequence is gone. What is uploaded under its name afterwards stays.
 *
 * @param releases the ids of the releases that it had
 */
public record DatasetDeleted(String dataset, long sequence, List<String> releases) implements Event {
    public DatasetDeleted {
        Objects.requireNonNull(dataset, "dataset");
        releases = List.copyOf(releases);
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
