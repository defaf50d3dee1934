package org.fertcast.evaluation.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.evaluation.store.Worker;
import org.fertcast.events.Event;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the webhook's messages as a receiver gets them, verified with the webhook specification's own library. */
class WebhookTest {
    private record Received(Map<String, List<String>> headers, String body) {}

    @ParameterizedTest
    @ValueSource(strings = {"whsec_c2ltdWxhdGVkIGtleSBvZiB0aGlydHktdHdvIGJ5dGVzIQ==", "a plain secret from before"})
    void aFinishedRunIsSentUntilAcceptedAndTheOfficialLibraryVerifiesIt(String secret) throws Exception {
        List<Received> received = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            received.add(new Received(
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
            exchange.sendResponseHeaders(received.size() == 1 ? 500 : 204, -1);
            exchange.close();
        });
        server.start();
        try {
            TestService service = TestService.withWebhook(
                    URI.create("http://127.0.0.1:" + server.getAddress().getPort()), secret);
            List<Event> events = new TestRun("hook", 1, null, SimulatedData.release(1, 12, 1))
                    .plan(0, "rw")
                    .events();
            Webhook webhook = service.receive(events).receive(events).bean(Webhook.class);

            assertThat(webhook.deliverWhatIsDue()).isLessThan(Duration.ofSeconds(1));
            assertThat(webhook.deliverWhatIsDue()).isEqualTo(Worker.WHEN_IDLE);
            webhook.deliverWhatIsDue();
        } finally {
            server.stop(0);
        }

        com.standardwebhooks.Webhook official = new com.standardwebhooks.Webhook(
                Signature.isStandard(secret)
                        ? secret
                        : "whsec_" + Base64.getEncoder().encodeToString(secret.getBytes(StandardCharsets.UTF_8)));
        assertThat(received).hasSize(2);
        Received notice = received.get(1);
        assertThat(notice.body()).contains("\"type\":\"run.finished\"", "\"state\":\"done\"");
        official.verify(notice.body(), notice.headers());
        assertThatThrownBy(() -> official.verify(notice.body() + " ", notice.headers()))
                .isInstanceOf(WebhookVerificationException.class);
    }
}
