package org.fertcast.support.access;

import io.vertx.core.Context;
import jakarta.ws.rs.Priorities;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/**
 * Keeps an HTTP request counted against the limit on concurrent requests for as long as a worker thread is busy with
 * it.
 */
public class WorkFilter {
    /**
     * Marks the request's permit (its place among the limited number of concurrent requests) as in use until the
     * request's last handler has returned. This relies on Quarkus running the filters of a blocking route on that
     * route's worker thread.
     */
    @ServerRequestFilter(priority = Priorities.AUTHENTICATION)
    public void hold(ResteasyReactiveContainerRequestContext request) {
        if (!Context.isOnEventLoopThread()) {
            RequestPermit.current().ifPresent(permit -> {
                request.getServerRequestContext().registerCompletionCallback(error -> permit.endWork());
                permit.beginWork();
            });
        }
    }
}
