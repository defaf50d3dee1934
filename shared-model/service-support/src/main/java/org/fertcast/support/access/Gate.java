package org.fertcast.support.access;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.Json;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.config.Config;
import org.fertcast.support.disk.DiskSpace;
import org.fertcast.support.http.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The first handler of every HTTP request. Before the body is read, it adds the security headers, applies the access
 * policy, and limits the size of the body and the number of concurrent requests.
 */
@Singleton
final class Gate {
    /**
     * The headers added to every response. Inline styles and {@code data:} images are allowed because the chart library
     * sets style attributes and exports pictures as data URLs.
     */
    private static final Map<String, String> SECURITY_HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; object-src 'none';"
                    + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
            "X-Content-Type-Options",
            "nosniff",
            "X-Frame-Options",
            "DENY",
            "Referrer-Policy",
            "same-origin",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Cross-Origin-Resource-Policy",
            "same-origin");

    private static final String UPLOADS = "/api/releases";
    private static final long LARGEST_OTHER_BODY = 8L << 20;

    private final AccessPolicy policy;
    private final Semaphore places;
    private final DiskSpace disk;

    Gate(Config config, DiskSpace disk) {
        this.disk = disk;
        policy = AccessPolicy.of(config);
        places = new Semaphore(config.getValue("fertcast.max-requests", Integer.class));
    }

    void install(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).handler(this::check);
        router.route("/api/*")
                .order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT + 1)
                .handler(this::bound);
    }

    private void check(RoutingContext context) {
        HttpServerRequest request = context.request();
        SECURITY_HEADERS.forEach(context.response()::putHeader);
        policy.refusal(new AccessPolicy.Request(
                        request.method().name(),
                        context.normalizedPath(),
                        host(request),
                        request.getHeader("Origin"),
                        request.getHeader("Authorization")))
                .ifPresentOrElse(refusal -> refuse(context, refusal.status(), refusal.detail()), context::next);
    }

    private void bound(RoutingContext context) {
        String length = context.request().getHeader("Content-Length");
        if (!context.normalizedPath().startsWith(UPLOADS)) {
            // If the request does not state its body's length, reading stops after this many bytes.
            context.put(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, LARGEST_OTHER_BODY);
            if (length != null && Long.parseLong(length) > LARGEST_OTHER_BODY) {
                refuse(context, 413, "The body may have " + (LARGEST_OTHER_BODY >> 20) + " MB at most.");
                return;
            }
        } else if (context.request().method().equals(HttpMethod.POST)) {
            // An upload is put on the disk before any use case sees it.
            Optional<String> ban = disk.uploadBan(length == null ? 0 : Long.parseLong(length));
            if (ban.isPresent()) {
                context.response().putHeader("Retry-After", "60");
                refuse(context, 503, ban.get());
                return;
            }
        }
        RequestPermit permit = RequestPermit.take(places).orElse(null);
        if (permit == null) {
            context.response().putHeader("Retry-After", "2");
            refuse(context, 503, "Too many requests are being answered. Try again shortly.");
            return;
        }
        permit.makeCurrent();
        context.addEndHandler(outcome -> permit.endWaiting());
        context.next();
    }

    private static @Nullable String host(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        return authority == null ? null : authority.host() + (authority.port() < 0 ? "" : ":" + authority.port());
    }

    private static void refuse(RoutingContext context, int status, String detail) {
        if (status == 401) {
            context.response().putHeader("WWW-Authenticate", "Bearer realm=\"Fertcast\"");
        }
        // The body is read and dropped: a client that is still sending would otherwise never see the answer.
        context.request().resume();
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", Problem.MEDIA_TYPE)
                .end(Json.encode(new Problem(
                        "about:blank", HttpResponseStatus.valueOf(status).reasonPhrase(), status, detail)));
    }
}
