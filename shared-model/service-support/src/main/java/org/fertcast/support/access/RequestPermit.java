package org.fertcast.support.access;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;

/**
 * One of the {@code fertcast.max-requests} places. It is taken for as long as the client waits or a worker is busy with
 * the request, so that hanging up does not make room for more work.
 */
public final class RequestPermit {
    private final Semaphore places;
    private boolean awaited = true;
    private boolean working;
    private boolean freed;

    private RequestPermit(Semaphore places) {
        this.places = places;
    }

    /** Stops long work whose client has gone, with a {@link CancellationException}. Outside a request it does nothing. */
    public static void checkAwaited() {
        current().ifPresent(RequestPermit::requireAwaited);
    }

    static Optional<RequestPermit> take(Semaphore places) {
        return places.tryAcquire() ? Optional.of(new RequestPermit(places)) : Optional.empty();
    }

    /** A request's Vert.x context is its own, and follows it onto the worker thread. */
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

    /** The answer was sent, or the client hung up. */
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
