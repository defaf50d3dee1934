package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class PxWeb2Test extends PxWebContract {
    PxWeb2Test() {
        super(2);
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
