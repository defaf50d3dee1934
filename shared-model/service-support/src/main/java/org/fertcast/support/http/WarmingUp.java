package org.fertcast.support.http;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jboss.logging.Logger;

/**
 * A trial of a service's answers on the release that the dashboard opens on, once after each start, so that first requests
 * find their classes loaded and their data in memory. The service is ready when that is done, or has taken too long.
 */
public final class WarmingUp {
    private static final Logger LOG = Logger.getLogger(WarmingUp.class);
    private static final long LONGEST_SECONDS = 8;

    /** Computes some answers, and throws them away. */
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
