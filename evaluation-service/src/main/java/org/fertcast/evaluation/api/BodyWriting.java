package org.fertcast.evaluation.api;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.ws.rs.container.ContainerResponseContext;
import java.util.concurrent.Executors;
import org.fertcast.evaluation.run.RunStatus;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/**
 * Has a worker thread write the answers of the routes that return a {@code Uni}. A run can have hundreds of thousands of
 * jobs, which an event loop would be slow to encode and could not hold back for a slow reader.
 */
public class BodyWriting {
    /** Moves the rest of the request to a worker thread, unless the body is absent or is only a run's status. */
    @ServerResponseFilter
    public void leaveEventLoop(ResteasyReactiveContainerRequestContext request, ContainerResponseContext response) {
        if (Context.isOnEventLoopThread() && response.hasEntity() && !(response.getEntity() instanceof RunStatus)) {
            Context context = Vertx.currentContext();
            ResteasyReactiveRequestContext rest = (ResteasyReactiveRequestContext) request.getServerRequestContext();
            rest.suspend();
            rest.resume(handlers -> context.executeBlocking(Executors.callable(handlers), false));
        }
    }
}
