package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.source.PolledSources;
import org.fertcast.ingest.source.PortalFeeds;
import org.fertcast.ingest.source.SourceStatus;
import org.junit.jupiter.api.Test;

/** Tests the waits between requests, on a clock that does not really wait. */
class PaceTest extends PortalFixture {
    private final MockPortal portal = new MockEurostat(office);

    @Test
    void theLongestPauseOnAHostHoldsForAllItsSourcesAndAfterARestart() {
        server.answers = portal::answer;
        Map<String, String> settings = settings("office", portal);
        settings.putAll(settings("other", portal));
        settings.put(PortalFeeds.PREFIX + "other.pause", "3m");

        start(settings).check("office");
        assertImported(start(settings));

        assertThat(gaps()).hasSize(5).containsOnly(Duration.ofMinutes(3));
    }

    @Test
    void aShortRetryAfterIsWaitedOutWhetherInSecondsOrADate() {
        PolledSources sources = start(portal, Map.of());
        server.answers = request -> switch (server.received.size()) {
            case 1 -> Reply.of(429, "").with("Retry-After", "37");
            case 2 ->
                Reply.of(503, "")
                        .with(
                                "Retry-After",
                                DateTimeFormatter.RFC_1123_DATE_TIME.format(
                                        request.at().plusSeconds(55).atOffset(ZoneOffset.UTC)));
            default -> portal.answer(request);
        };

        assertImported(sources);
        assertThat(gaps()).extracting(Duration::toSeconds).containsExactly(37L, 55L, 1L);
    }

    @Test
    void aLongRetryAfterKeepsEverySourceFromTheHost() {
        server.answers = request -> Reply.of(429, "").with("Retry-After", "7200");
        Map<String, String> settings = settings("office", portal);
        settings.putAll(settings("other", portal));

        SourceStatus first = start(settings).check("office");
        SourceStatus second = start(settings).check("other");

        assertThat(server.received).hasSize(1);
        assertThat(second.lastError()).contains("no request for another 120 minutes");
        assertThat(Duration.between(Objects.requireNonNull(first.lastCheck()), first.nextCheck()))
                .isEqualTo(Duration.ofHours(2));
    }

    @Test
    void aCheckEndsBeforeAnotherReplicaMayClaimTheSource() {
        assertRefused(start(new MockPxWeb(office, 2), Map.of("pause", "5m")), "twice fertcast.sources.timeout");

        assertThat(server.received).hasSize(5);
    }

    private List<Duration> gaps() {
        return IntStream.range(1, server.received.size())
                .mapToObj(call -> Duration.between(
                        server.received.get(call - 1).at(),
                        server.received.get(call).at()))
                .toList();
    }
}
