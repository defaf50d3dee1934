package org.fertcast.support.access;

import io.vertx.core.Context;
import jakarta.ws.rs.Priorities;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/** Holds a request's {@link RequestPermit} from when a worker takes it up until the worker has left it. */
public class WorkFilter {
    /** Quarkus runs the filters of a blocking route on its worker, and the callback when the last handler has returned. */
    @ServerRequestFilter(priority = Priorities.AUTHENTICATION)
    public void hold(ResteasyReactiveContainerRequestContext request) {
        if (!Context.isOnEventLoopThread()) {
            RequestPermit.current().ifPresent(place -> {
                request.getServerRequestContext().registerCompletionCallback(error -> place.endWork());
                place.beginWork();
            });
        }
    }
}
