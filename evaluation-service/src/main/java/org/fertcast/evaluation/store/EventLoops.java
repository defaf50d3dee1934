package org.fertcast.evaluation.store;

import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Supplier;

/** Moves work between event loops and worker threads. A request's Vert.x context, and so its permit, goes with it. */
@Singleton
public final class EventLoops {
    private final Vertx vertx;

    public EventLoops(Vertx vertx) {
        this.vertx = vertx;
    }

    /**
     * Runs work that blocks or computes for long. An event loop hands it to a worker thread and gets the result back,
     * and any other thread does the work itself.
     */
    public <T> Uni<T> offLoop(Supplier<T> work) {
        return Uni.createFrom()
                .deferred(() -> Context.isOnEventLoopThread()
                        ? Uni.createFrom()
                                .<T>emitter(result -> vertx.getOrCreateContext()
                                        .executeBlocking(work::get, false)
                                        .onComplete(result::complete, result::fail))
                        : Uni.createFrom().item(work));
    }

    /** Completes after the given time, without holding a thread. */
    public Uni<Void> pause(Duration time) {
        return Uni.createFrom().emitter(over -> vertx.setTimer(time.toMillis(), timer -> over.complete(null)));
    }

    /** Starts the work on an event loop, in a context that no other request shares, as Hibernate requires. One request's transactions share its context, so they must run one after another. */
    <T> Uni<T> onLoop(Supplier<Uni<? extends T>> work) {
        return Uni.createFrom().deferred(() -> {
            Context context = VertxContext.getOrCreateDuplicatedContext(vertx);
            VertxContextSafetyToggle.setContextSafe(context, true);
            return Uni.createFrom()
                    .<T>deferred(work)
                    .runSubscriptionOn(start -> context.runOnContext(now -> start.run()));
        });
    }
}
