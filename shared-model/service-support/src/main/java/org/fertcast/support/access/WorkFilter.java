package org.fertcast.support.access;

import jakarta.ws.rs.Priorities;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/** Keeps an HTTP request counted against the limit on concurrent requests for as long as work on it goes on. */
public class WorkFilter {
    /**
     * Marks the request's permit (its place among the limited number of concurrent requests) as in use until the
     * request's last handler has returned. A route that returns a {@code Uni} must be {@code @Cancellable(false)}, or a
     * disconnect would end its handlers while its query still runs.
     */
    @ServerRequestFilter(priority = Priorities.AUTHENTICATION)
    public void hold(ResteasyReactiveContainerRequestContext request) {
        RequestPermit.current().ifPresent(permit -> {
            request.getServerRequestContext().registerCompletionCallback(error -> permit.endWork());
            permit.beginWork();
        });
    }
}
