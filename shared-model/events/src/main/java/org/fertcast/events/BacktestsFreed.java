package org.fertcast.events;

import java.util.Objects;

/**
 * Announces that the backtests and fitted age curves of a data release are discarded to save space. A release's
 * computations are planned again when settings change, and each plan has a revision number; the event covers the plans
 * up to {@code revision}. {@link ResultsFreed} lists the results to delete, which are those that no other release
 * uses.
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
