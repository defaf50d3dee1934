package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.fertcast.ingest.portal.MockServer.Received;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.source.PolledSources;
import org.junit.jupiter.api.Test;

/** What holds for both versions of PxWeb. */
abstract class PxWebContract extends PortalContract {
    private final MockPxWeb portal;

    PxWebContract(int version) {
        portal = new MockPxWeb(office, version);
    }

    @Override
    MockPortal portal() {
        return portal;
    }

    @Override
    Map<String, Reply> oddReplies() {
        return Map.of(
                "too many cells", Reply.of(403, ""),
                "default extract", portal.defaultExtract("women"),
                "not a JSON-stat 2 dataset", Reply.of(200, "{\"columns\": [], \"data\": []}"));
    }

    @Test
    void thePublishedLimitsOnCellsAndCallsAreKept() {
        assertImported(start(portal, Map.of()));

        // Each table's nine years of 70 cells come as one year and twice four, and no request is refused.
        assertThat(server.received).filteredOn(portal::asksForData).hasSize(2 * 3);
        List<Instant> times = server.received.stream().map(Received::at).toList();
        for (int call = 3; call < times.size(); call++) {
            assertThat(times.get(call)).isAfter(times.get(call - 3).plusSeconds(10));
        }
    }

    @Test
    void aLimitThatIsLowerThanPublishedIsFoundAndEarlyYearsCanBeLeftOut() {
        portal.publishedCells = 100_000;
        portal.realCells = 150;

        assertImported(start(portal, Map.of("requests.births.since", "2014", "requests.women.since", "2014")), 2014);
    }

    /** Returns the body of a query that names only the given variables, with all their values. */
    abstract String query(String... variables);

    @Test
    void theSexesAreNeverSummed() {
        portal.bySex = true;

        assertImported(start(portal, Map.of("requests.women.body", query("Region", "Alder"))));
    }

    @Test
    void theAgesAreNeverSummed() {
        assertImported(start(portal, Map.of("requests.women.body", query("Region"))));
    }

    @Test
    void aTableThatIsUpdatedBetweenTwoRequestsOrHasNoValuesIsRefused() {
        PolledSources sources = start(portal, Map.of());
        spoil(portal, (request, whole) -> {
            office.lastYear = 2021;
            return whole;
        });
        assertRefused(sources, "changed while it was being downloaded");

        spoil(
                portal,
                (request, whole) -> Reply.of(200, whole.text().replaceAll("(?<=[\\[,])\\d{5}(?=[,\\]])", "null")));
        assertRefused(sources, "has no values");
    }
}
