package org.fertcast.ingest.portal;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PxWeb1Test extends PxWebContract {
    PxWeb1Test() {
        super(1);
    }

    @Override
    String query(String... variables) {
        return Stream.of(variables)
                .map(id ->
                        "{\"code\": \"%s\", \"selection\": {\"filter\": \"all\", \"values\": [\"*\"]}}".formatted(id))
                .collect(Collectors.joining(", ", "{\"query\": [", "]}"));
    }

    @Test
    void aVariableThatTheTableLacksIsNamed() {
        String body = "{\"query\": [{\"code\": \"Age\", \"selection\": {\"filter\": \"all\", \"values\": [\"*\"]}}]}";

        assertRefused(
                start(portal(), Map.of("requests.births.body", body)),
                "no variable 'Age'. It has Region, Tid, Alder, ContentsCode.");
    }
}
