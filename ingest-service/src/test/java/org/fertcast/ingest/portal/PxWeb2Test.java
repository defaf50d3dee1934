package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PxWeb2Test extends PxWebContract {
    PxWeb2Test() {
        super(2);
    }

    @Override
    String query(String... variables) {
        return Stream.of(variables)
                .map(id -> "{\"variableCode\": \"%s\", \"valueCodes\": [\"*\"]}".formatted(id))
                .collect(Collectors.joining(", ", "{\"selection\": [", "]}"));
    }

    @Test
    void aSelectionInTheBodyKeepsItsCodeListAndGetsTheVariablesThatItMustHave() {
        assertImported(start(portal(), Map.of("requests.women.body", """
                {"selection": [{"variableCode": "region", "valueCodes": ["*"], "codeList": "vs_Counties"},
                  {"variableCode": "Alder", "valueCodes": ["*"]}, {"variableCode": "Tid", "valueCodes": ["TOP(1)"]}]}""")));

        assertThat(server.received.get(server.received.size() - 1).body())
                .contains("\"codeList\":\"vs_Counties\"", "{\"variableCode\":\"ContentsCode\",\"valueCodes\":[\"*\"]}");
    }
}
