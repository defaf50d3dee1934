package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.source.SourceStatus;
import org.junit.jupiter.api.Test;

class GenesisTest extends PortalContract {
    private final MockPortal portal = new MockGenesis(office);

    @Override
    MockPortal portal() {
        return portal;
    }

    @Override
    Map<String, Reply> oddReplies() {
        return Map.of(
                "altered a parameter", MockGenesis.status(22, "startyear"),
                "nothing new (code 50)", MockGenesis.status(50, ""),
                "(code 90). It says: Nicht vorhanden", MockGenesis.status(90, "Nicht vorhanden"),
                "no values in it (code 104)", MockGenesis.status(104, ""),
                "too large", MockGenesis.status(98, ""),
                "a header and no rows", MockGenesis.zipped(MockGenesis.HEADER));
    }

    @Test
    void aWrongPasswordIsTriedOnceADay() {
        SourceStatus status = assertRefused(start(portal, Map.of("headers.password", "wrong")), "refused the login");

        assertThat(server.received).hasSize(1);
        assertThat(Duration.between(Objects.requireNonNull(status.lastCheck()), status.nextCheck()))
                .isEqualTo(Duration.ofDays(1));
    }

    @Test
    void aTableCanBeDividedAmongRequestsByItsYears() {
        assertImported(start(
                portal,
                Map.of(
                        "requests.births.body", "name=births&endyear=2015",
                        "requests.later.address", server.address() + "/genesisWS/rest/2020/data/tablefile",
                        "requests.later.body", "name=births&startyear=2016")));
    }
}
