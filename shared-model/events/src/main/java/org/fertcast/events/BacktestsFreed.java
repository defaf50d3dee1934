package org.fertcast.events;

import java.util.Objects;

/**
 * Announces that a run's backtests and fitted schedules, up to this revision of its plan, are discarded to save space.
 * {@link ResultsFreed} lists the results to delete, which are those that no other run holds.
 *
 * @param sequence the release's sequence number, as in {@link ReleasePublished}
 */
public record BacktestsFreed(String release, long sequence, int revision) implements Event {
    public BacktestsFreed {
        Objects.requireNonNull(release, "release");
    }

    @Override
    public String topic() {
        return Topics.RUNS;
    }

    @Override
    public String key() {
        return release;
    }
}
