package org.fertcast.events;

import java.util.List;
import java.util.Objects;

/**
 * Announces that a dataset is deleted, with everything that was stored in it before this event. Changes to the stored
 * data are numbered in order, and {@code sequence} is the deletion's number, so data uploaded later under the same name
 * are kept.
 *
 * @param releases the ids of the releases that the dataset had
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
