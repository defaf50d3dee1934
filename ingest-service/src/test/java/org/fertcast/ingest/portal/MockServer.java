package org.fertcast.ingest.portal;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A web server on loopback that records its requests. */
final class MockServer implements AutoCloseable {
    record Received(String method, URI address, Headers headers, String body, Instant at) {
        /** Returns whether the request names the table, in its address or in its body. */
        boolean mentions(String table) {
            return (address + body).contains(table);
        }
    }

    /** A reply. If it hangs up, the connection is closed after half of the body. */
    @SuppressWarnings("ArrayRecordComponent") // Replies are never compared or changed.
    record Reply(int status, Map<String, String> headers, byte[] body, boolean hangsUp) {
        static Reply of(int status, String text) {
            return new Reply(status, Map.of(), text.getBytes(StandardCharsets.UTF_8), false);
        }

        Reply with(String header, String value) {
            return new Reply(status, Map.of(header, value), body, hangsUp);
        }

        Reply hangingUp() {
            return new Reply(status, headers, body, true);
        }

        /** Returns the first part of this reply as a complete HTTP message, as a failing proxy may send it. */
        Reply cut() {
            return new Reply(status, headers, Arrays.copyOf(body, body.length / 2 + 3), false);
        }

        String text() {
            return new String(body, StandardCharsets.UTF_8);
        }
    }

    final List<Received> received = new CopyOnWriteArrayList<>();
    volatile Function<Received, Reply> answers = request -> Reply.of(404, "");

    private final HttpServer server;

    MockServer(Time time) {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            Received request = new Received(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI(),
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8),
                    time.now());
            received.add(request);
            send(exchange, answers.apply(request));
        });
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private static void send(HttpExchange exchange, Reply reply) throws IOException {
        reply.headers().forEach(exchange.getResponseHeaders()::add);
        // On a connection that is kept open, each reply would wait for a delayed acknowledgement.
        exchange.getResponseHeaders().add("Connection", "close");
        exchange.sendResponseHeaders(reply.status(), reply.body().length == 0 ? -1 : reply.body().length);
        if (reply.hangsUp()) {
            exchange.getResponseBody().write(reply.body(), 0, reply.body().length / 2);
            exchange.getResponseBody().flush();
            throw new IOException("The mock hangs up");
        }
        try (exchange) {
            exchange.getResponseBody().write(reply.body());
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
