package org.fertcast.events;

import java.util.Objects;

/**
 * Announces that a release of data is withdrawn: it ceases to be current, its jobs stop, and its forecasts leave the
 * history of forecasts given to users. A {@link ReleasePublished} event for it whose rank is above {@code sequence}
 * ends the withdrawal.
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
