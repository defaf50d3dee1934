package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.fertcast.ingest.portal.MockServer.Received;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.source.PolledSources;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tests that credentials reach their portal and nothing else. Each made-up secret has "hush" in it. */
class SecretsTest extends PortalFixture {
    private static final String BASIC = "bWU6aHVzaC8x";

    private final Logger logger = Logger.getLogger("org.fertcast");
    private final List<String> logged = new CopyOnWriteArrayList<>();
    private final Handler handler = new Handler() {
        @Override
        public void publish(LogRecord entry) {
            logged.add(new SimpleFormatter().format(entry));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };
    private final MockPortal portal = new MockEurostat(office);

    @BeforeEach
    void listen() {
        logger.addHandler(handler);
    }

    @AfterEach
    void stopListening() {
        logger.removeHandler(handler);
    }

    @Test
    void noSecretIsLoggedStoredOrShownEvenIfThePortalQuotesIt() {
        PolledSources sources = start(
                portal,
                Map.of(
                        "kind", "plain",
                        "headers.X-Api-Key", "Bearer hush-2",
                        "requests.women.address",
                                server.address().replace("//", "//me:hush%2F1@") + "/women?key=hush%263",
                        "requests.women.body", "{\"token\": \"hush-4\"}"));
        assertImported(sources);
        assertThat(quoted(server.received.get(1))).contains(BASIC, "hush-2", "hush%263", "hush&3", "hush-4");

        StringBuilder shown = new StringBuilder();
        spoil(portal, (request, whole) -> Reply.of(400, quoted(request)));
        shown.append(assertRefused(sources, "It says: *** Basic ***"));
        spoil(portal, (request, whole) -> Reply.of(400, "x".repeat(295) + " hush-2"));
        shown.append(assertRefused(sources, "xxx ***"));
        spoil(portal, (request, whole) -> Reply.of(200, "year,age,women\n2020,20,5\n2020,21,6\n2020,22,hush-2\n"));
        shown.append(assertRefused(sources, "cannot be read"));

        List<String> stored = store.database()
                .call(transaction ->
                        transaction.texts("select source::text from source union all select upload::text from upload"));
        assertThat(logged).anyMatch(line -> line.contains("status 400"));
        assertThat(shown + " " + logged + stored + events()).doesNotContain("hush", BASIC);
    }

    @Test
    void aRedirectIsFollowedWithinTheServerOnly() {
        PolledSources sources = start(portal, Map.of("headers.X-Api-Key", "hush"));
        try (MockServer other = new MockServer(time)) {
            spoil(portal, (request, whole) -> Reply.of(302, "").with("Location", other.address() + "/women"));

            assertRefused(sources, "redirects to " + other.address() + "/women");
            assertThat(other.received).isEmpty();
        }

        spoil(
                portal,
                (request, whole) ->
                        request.mentions("/moved") ? whole : Reply.of(301, "").with("Location", "/moved/women"));
        assertImported(sources);
    }

    private static String quoted(Received request) {
        return String.join(
                " ",
                request.headers().getFirst("X-Api-Key"),
                request.headers().getFirst("Authorization"),
                request.address().toString(),
                request.address().getQuery(),
                request.body());
    }
}
