package org.fertcast.events;

import java.util.Objects;

/**
 * The run's backtests and fitted schedules, up to this revision, are no longer kept. {@link ResultsFreed} names those that no other run holds.
 *
 * @param sequence the release's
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
