package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.source.PolledSources;
import org.junit.jupiter.api.Test;

/** What holds for every kind of portal. */
abstract class PortalContract extends PortalFixture {
    abstract MockPortal portal();

    /** Returns the bad replies that are peculiar to this portal, by the cause that the status must name. */
    abstract Map<String, Reply> oddReplies();

    @Test
    void aNewYearMakesOneReleaseAndNoChangeMakesNone() {
        PolledSources sources = start(portal(), Map.of());
        assertImported(sources);
        List<String> events = events();

        assertImported(sources);
        assertThat(events()).isEqualTo(events);

        office.lastYear = 2021;
        assertImported(sources);
        List<String> releases = store.database().call(transaction -> transaction.texts("select id from release"));
        assertThat(releases).hasSize(2);
    }

    @Test
    void aBadReplyToOneRequestChangesNothingAndIsNamed() {
        MockPortal portal = portal();
        PolledSources sources = start(portal, Map.of());
        assertImported(sources);
        office.lastYear = 2021;

        Map<String, Reply> replies = Map.of(
                "status 500. It says: Out of order", Reply.of(500, "Out of order"),
                "refused the login", Reply.of(401, ""),
                "empty reply", Reply.of(200, ""),
                "sent an empty", Reply.of(204, ""),
                "status 304", Reply.of(304, ""),
                "web page and not with data. It says: Maintenance", Reply.of(200, "<html><title>Maintenance</title>"),
                "ask again later", Reply.of(202, ""),
                "wants fewer requests", Reply.of(429, ""));
        for (Map<String, Reply> some : List.of(replies, oddReplies())) {
            some.forEach((cause, reply) -> {
                spoil(portal, (request, whole) -> reply);
                assertThat(assertRefused(sources, cause).lastError()).startsWith("The request 'women' failed.");
            });
        }
        spoil(portal, (request, whole) -> whole.hangingUp());
        assertRefused(sources, "broke off");
        spoil(portal, (request, whole) -> whole.cut());
        assertRefused(sources, "cut short");

        server.answers = portal::answer;
        time.sleep(Duration.ofDays(1));
        assertImported(sources);
    }
}
