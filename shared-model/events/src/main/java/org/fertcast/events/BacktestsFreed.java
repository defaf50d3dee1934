package org.fertcast.events;

import java.util.Objects;

/**
 * Announces that the backtests and fitted age curves of a data release are discarded to save space. This covers every
 * version of the release's list of jobs up to {@code revision}. {@link ResultsFreed} lists the results to delete, which
 * are those that no other release uses.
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
