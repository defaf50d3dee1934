package org.fertcast.support.http;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jboss.logging.Logger;

/**
 * Computes sample responses once after startup, for the release that the dashboard opens on, so that the first real
 * requests find their classes loaded and their data cached. The service reports ready when the warm-up has finished or
 * timed out.
 */
public final class WarmingUp {
    private static final Logger LOG = Logger.getLogger(WarmingUp.class);
    private static final long LONGEST_SECONDS = 8;

    /** A service's warm-up work, which computes some responses for a release and discards them. */
    @FunctionalInterface
    public interface Trial {
        void run(ReleasePublished release) throws IOException;
    }

    private final CompletableFuture<Boolean> done = new CompletableFuture<>();

    public void start(Catalog catalog, Trial trial) {
        var unused = done.completeOnTimeout(false, LONGEST_SECONDS, TimeUnit.SECONDS);
        Thread thread = new Thread(() -> run(catalog, trial), "fertcast-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    public HealthCheckResponse health(String name) {
        return HealthCheckResponse.named(name).status(done.isDone()).build();
    }

    private void run(Catalog catalog, Trial trial) {
        try {
            for (ReleasePublished release :
                    catalog.currentReleases().stream().limit(1).toList()) {
                trial.run(release);
            }
        } catch (IOException | RuntimeException e) {
            LOG.debug("The warm-up was cut short", e);
        } finally {
            done.complete(true);
        }
    }
}
