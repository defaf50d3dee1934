package org.fertcast.ingest.portal;

import java.net.URI;
import java.util.Map;
import org.fertcast.ingest.portal.MockServer.Received;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.source.PolledSources;
import org.junit.jupiter.api.Test;

class SdmxTest extends PortalContract {
    private static final String ROW =
            "dataflow,SIM:DF(1.0),%s,SIM_NORTH,2: Women,Y20: 20 years,A: Annual,2021,20000\r\n";

    private final MockPortal portal = new MockSdmx(office);

    @Override
    MockPortal portal() {
        return portal;
    }

    @Override
    Map<String, Reply> oddReplies() {
        return Map.of(
                "list of changes", Reply.of(200, MockSdmx.HEADER + ROW.formatted("R") + ROW.formatted("D")),
                "same page for every offset", Reply.of(200, MockSdmx.HEADER + ROW.formatted("I")),
                "a header and no rows", Reply.of(200, MockSdmx.HEADER),
                "only a part of the table", Reply.of(206, MockSdmx.HEADER + ROW.formatted("I")),
                "too large", Reply.of(413, "<Error><Text>The file will be at /later/1.zip</Text></Error>"),
                "It says: SUBMITTED", Reply.of(200, "<?xml version='1.0'?><queued><status>SUBMITTED</status></queued>"),
                "It says: NoRecordsFound", Reply.of(404, "NoRecordsFound"));
    }

    @Test
    void thePagesEndOnlyWhereTheServiceSaysThatNoMoreAreFound() {
        PolledSources sources = start(portal, Map.of());
        spoil(portal, (request, whole) -> request.mentions("offset=500") ? Reply.of(404, "Not Found") : whole);
        assertRefused(sources, "status 404");

        spoil(portal, (request, whole) -> whole.status() == 204 ? Reply.of(404, "No results found") : whole);
        assertImported(sources);
    }

    @Test
    void pagesThatOverlapAreRefused() {
        PolledSources sources = start(portal, Map.of());
        spoil(
                portal,
                (request, whole) -> request.mentions("offset=500")
                        ? Reply.of(200, whole.text().replaceFirst("[^\\n]*\\n$", "") + secondRow(request))
                        : whole);

        assertRefused(sources, "pages overlap");
    }

    @Test
    void aServiceThatCountsSeriesIsNotPagedByRows() {
        // The mock sends 250 rows, as a service does whose ten series have 25 years each.
        assertRefused(
                start(portal, Map.of("requests.women.address", server.address() + "/rest/data/women?limit=10")),
                "more rows than the limit");
    }

    private String secondRow(Received request) {
        Received first = new Received("GET", URI.create("/women"), request.headers(), "", request.at());
        return portal.answer(first).text().lines().toList().get(2) + "\r\n";
    }
}
