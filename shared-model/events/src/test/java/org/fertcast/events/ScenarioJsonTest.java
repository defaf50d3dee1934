package org.fertcast.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.fertcast.demography.scenario.Scenario;
import org.junit.jupiter.api.Test;

class ScenarioJsonTest {
    private static Scenario read(String text) throws IOException {
        return ScenarioJson.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "my.json");
    }

    @Test
    void pathsAreKeyedByYear() throws IOException {
        assertThat(read("\uFEFF{\"moments\": {\"tfr\": {\"2040\": 2}}}")
                        .moments()
                        .tfr())
                .isEqualTo(Map.of(2040, 2.0));
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> read("{\"moments\": {\"TFR\": {}}}"))
                .hasMessageContainingAll("my.json", "'moments.TFR'", "mab, model, sdab, tfr");
        assertThatThrownBy(() -> read("{\n\"moments\": {\"tfr\": 1.7}}"))
                .hasMessageContainingAll("line 2", "'moments.tfr'");
        assertThatThrownBy(() -> read("{\"horizon\": 1, \"horizon\": 2}")).hasMessageContaining("Duplicate");
        assertThatThrownBy(() -> read("")).hasMessageContaining("one JSON object");
    }
}
