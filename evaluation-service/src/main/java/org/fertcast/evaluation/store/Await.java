package org.fertcast.evaluation.store;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import java.util.concurrent.CompletionException;
import org.fertcast.support.UnavailableException;

/** The bridge from threads that may block, such as background workers and routes that compute, to the repositories. */
public final class Await {
    private Await() {}

    /** Waits for the item, or throws the failure. Each transaction has its own time limit, so the wait needs none. */
    public static <T> T await(Uni<T> work) {
        if (Context.isOnEventLoopThread()) {
            throw new IllegalStateException("An event loop must not wait for the database.");
        }
        try {
            return work.await().indefinitely();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            // A listener that is interrupted by a shutdown must leave its event to be delivered again.
            throw e.getCause() instanceof InterruptedException ? new UnavailableException("PostgreSQL", e) : e;
        }
    }
}
