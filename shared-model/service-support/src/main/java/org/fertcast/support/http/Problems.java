package org.fertcast.support.http;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import io.vertx.core.http.HttpClosedException;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Turns every exception of a request into an HTTP error response with a {@link Problem} as its body. */
public class Problems {
    private static final Logger LOG = Logger.getLogger(Problems.class);

    /** Refuses a URL that contains a NUL character. PostgreSQL cannot store one, so no name or id contains it. */
    @ServerRequestFilter
    public Optional<Response> refuseNul(HttpServerRequest request) {
        return request.uri().contains("%00")
                ? Optional.of(Problem.response(400, "The address holds a NUL character."))
                : Optional.empty();
    }

    /** Answers bad input with status 400 for a GET request, and with 422 for any other method. */
    @ServerExceptionMapper({BadInputException.class, SkippedException.class})
    public Response badInput(RuntimeException e, ContainerRequestContext request) {
        return Problem.response(
                request.getMethod().equals("GET") ? 400 : Problem.UNPROCESSABLE, String.valueOf(e.getMessage()));
    }

    @ServerExceptionMapper
    public Response mismatch(MismatchedInputException e) {
        return unreadableJson(e);
    }

    @ServerExceptionMapper
    public Response unavailable(UnavailableException e) {
        return Response.fromResponse(Problem.response(503, e.getMessage() + " Try again shortly."))
                .header(HttpHeaders.RETRY_AFTER, 5)
                .build();
    }

    @ServerExceptionMapper
    public Response refused(WebApplicationException e) {
        return e.getCause() instanceof JacksonException json
                ? unreadableJson(json)
                : Problem.response(e.getResponse().getStatus(), String.valueOf(e.getMessage()));
    }

    /** Answers a request that was cancelled because its client disconnected. Nobody reads this response. */
    @ServerExceptionMapper
    public Response abandoned(CancellationException e) {
        return Problem.response(503, String.valueOf(e.getMessage()));
    }

    @ServerExceptionMapper
    public Response fault(Exception e) {
        boolean hungUp = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                .anyMatch(HttpClosedException.class::isInstance);
        LOG.log(hungUp ? Logger.Level.DEBUG : Logger.Level.ERROR, "A request failed", e);
        return Problem.response(500, "The request failed on the server. Its log has the cause.");
    }

    private static Response unreadableJson(JacksonException e) {
        return Problem.response(400, "The body is not the JSON expected: " + e.getOriginalMessage());
    }
}
