package org.fertcast.ingest.portal;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;

/** A clock that moves only when someone sleeps on it. */
final class FakeTime implements Time {
    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2025-03-01T00:00:00Z"));

    @Override
    public Instant now() {
        return now.get();
    }

    @Override
    public void sleep(Duration duration) {
        now.updateAndGet(time -> time.plus(duration));
    }
}
