package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.source.PolledSources;
import org.junit.jupiter.api.Test;

class EurostatTest extends PortalContract {
    private static final Reply WARNING =
            Reply.of(200, "{\"warning\": {\"status\": 413, \"label\": \"ASYNCHRONOUS_RESPONSE. Try later.\"}}");
    private static final Reply ERROR =
            Reply.of(413, "{\"error\": [{\"status\": 413, \"id\": 413, \"label\": \"ASYNCHRONOUS_RESPONSE. Wait.\"}]}");
    private static final Reply TOO_BIG =
            Reply.of(413, "{\"error\": [{\"status\": 413, \"id\": 413, \"label\": \"EXTRACTION_TOO_BIG: 9000000\"}]}");

    private final MockPortal portal = new MockEurostat(office);

    @Override
    MockPortal portal() {
        return portal;
    }

    @Override
    Map<String, Reply> oddReplies() {
        return Map.of(
                "ask again later. It says: ASYNCHRONOUS_RESPONSE. Try later.",
                WARNING,
                "ask again later. It says: ASYNCHRONOUS_RESPONSE. Wait.",
                ERROR,
                "It says: No results found",
                Reply.of(200, "{\"error\": {\"id\": 100, \"label\": \"No results found\"}}"),
                "has no values",
                Reply.of(200, """
                        {"id": ["time"], "dimension": {"time": {"category": {"index": {"2020": 0}}}}, "value": {}}"""));
    }

    @Test
    void dataThatAreReadyAfterAWhileComeInTheSameCheck() {
        PolledSources sources = start(portal, Map.of());
        Iterator<Reply> first = List.of(WARNING, ERROR).iterator();
        spoil(portal, (request, whole) -> first.hasNext() ? first.next() : whole);

        assertImported(sources);
    }

    @Test
    void aQueryThatIsTooLargeIsNotRepeated() {
        PolledSources sources = start(portal, Map.of());
        spoil(portal, (request, whole) -> TOO_BIG);

        assertRefused(sources, "too large");
        assertThat(server.received).hasSize(2);
    }
}
