package org.fertcast.events;

import java.util.Objects;

/**
 * Announces that a release of data is withdrawn: its dataset no longer uses it, its jobs stop, and its forecasts leave
 * the history of forecasts given to users. Changes to the stored data are numbered in order, and {@code sequence} is
 * the withdrawal's number. A {@link ReleasePublished} event for the release with a higher number as its rank ends the
 * withdrawal.
 */
public record ReleaseWithdrawn(String release, String dataset, long sequence) implements Event {
    public ReleaseWithdrawn {
        Objects.requireNonNull(release, "release");
        Objects.requireNonNull(dataset, "dataset");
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
