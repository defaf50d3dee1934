package org.fertcast.support.access;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;

/**
 * A permit for one of the {@code fertcast.max-requests} concurrent requests. It is held while the client waits or
 * work on the request goes on, so that a client cannot make room for more work by disconnecting.
 */
public final class RequestPermit {
    private final Semaphore places;
    private boolean awaited = true;
    private boolean working;
    private boolean freed;

    private RequestPermit(Semaphore places) {
        this.places = places;
    }

    /**
     * Throws {@link CancellationException} if the current request's client has disconnected, so that long work stops.
     * Outside a request it does nothing.
     */
    public static void checkAwaited() {
        current().ifPresent(RequestPermit::requireAwaited);
    }

    static Optional<RequestPermit> take(Semaphore places) {
        return places.tryAcquire() ? Optional.of(new RequestPermit(places)) : Optional.empty();
    }

    /**
     * Returns the current request's permit (its place among the limited number of concurrent requests), if any. It is
     * kept in the request's own Vert.x context, which follows the request onto the worker thread.
     */
    static Optional<RequestPermit> current() {
        Context context = Vertx.currentContext();
        return context == null ? Optional.empty() : Optional.ofNullable(context.getLocal(RequestPermit.class));
    }

    void makeCurrent() {
        Vertx.currentContext().putLocal(RequestPermit.class, this);
    }

    synchronized void beginWork() {
        requireAwaited();
        working = true;
    }

    synchronized void endWork() {
        working = false;
        freeIfUnused();
    }

    /** Records that the client has stopped waiting, because the response was sent or the client disconnected. */
    synchronized void endWaiting() {
        awaited = false;
        freeIfUnused();
    }

    synchronized void requireAwaited() {
        if (!awaited) {
            throw new CancellationException("Nobody waits for the answer.");
        }
    }

    private void freeIfUnused() {
        if (!awaited && !working && !freed) {
            freed = true;
            places.release();
        }
    }
}
