package org.fertcast.ingest.portal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.source.PolledSources;
import org.junit.jupiter.api.Test;

class PlainFileTest extends PortalFixture {
    private static final String HEADER = "population,year,age,births,women\n";

    @Test
    void aReplyWithoutDataKeepsTheOtherRepliesOut() {
        PolledSources sources = start(
                new MockEurostat(office),
                Map.of("kind", "plain", "requests.women-late.address", server.address() + "/late"));
        MockPortal portal = new MockEurostat(office);

        for (String text : List.of("{\"error\": \"Try later\"}", "Service unavailable\n", HEADER)) {
            server.answers = request -> request.mentions("/late") ? Reply.of(200, text) : portal.answer(request);
            assertRefused(sources, "women-late");
        }
    }

    @Test
    void aTableInAZipCountsAsUsed() {
        String rows = office.cells().stream()
                .map(cell -> "%s,%d,%d,%d,%d\n"
                        .formatted(cell.place(), cell.year(), cell.age(), cell.value("births"), cell.value("women")))
                .collect(Collectors.joining("", HEADER, ""));
        server.answers = request -> MockGenesis.zipped(rows);

        assertImported(start(Map.of(
                "fertcast.sources.portals.office.kind", "plain",
                "fertcast.sources.portals.office.dataset", "office",
                "fertcast.sources.portals.office.requests.all.address", server.address() + "/all")));
    }
}
