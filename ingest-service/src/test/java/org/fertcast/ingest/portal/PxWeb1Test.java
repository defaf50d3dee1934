package org.fertcast.ingest.portal;

import java.util.Map;
import org.junit.jupiter.api.Test;

class PxWeb1Test extends PxWebContract {
    PxWeb1Test() {
        super(1);
    }

    @Test
    void aVariableThatTheTableLacksIsNamed() {
        String body = "{\"query\": [{\"code\": \"Age\", \"selection\": {\"filter\": \"all\", \"values\": [\"*\"]}}]}";

        assertRefused(
                start(portal(), Map.of("requests.births.body", body)),
                "no variable 'Age'. It has Region, Tid, Alder, ContentsCode.");
    }
}
