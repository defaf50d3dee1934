package org.fertcast.ingest.portal;

import java.time.Duration;
import java.time.Instant;
import org.fertcast.ingest.source.CheckFailed;

/** The clock by which requests are paced. Tests use one that does not really wait. */
interface Time {
    Time REAL = new Time() {
        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public void sleep(Duration duration) {
            try {
                Thread.sleep(duration.toMillis() + 1);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CheckFailed("The check was interrupted.");
            }
        }
    };

    Instant now();

    /** Waits for at least the given time. */
    void sleep(Duration duration);
}
