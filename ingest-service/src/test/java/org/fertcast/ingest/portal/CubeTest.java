package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class CubeTest {
    private static Cube year(int year, String values, String status) throws IOException {
        return Cube.of(Json.MAPPER.readTree("""
                {"id": ["age", "year"], "updated": "2025-02-21", "role": {"time": ["year"]}, "value": %s, "status": %s,
                 "dimension": {"age": {"category": {"index": ["15", "16"]}}, "year": {"category": {"index": ["%d"]}}}}
                """.formatted(values, status, year)));
    }

    @Test
    void piecesKeepTheirDateRolesAndStatuses() throws IOException {
        JsonNode joined = Cube.join(
                        List.of(
                                year(2022, "[null, 3]", "{\"0\": \"-\"}"),
                                year(2023, "[1, 4]", "\"p\""),
                                year(2024, "[2, 5]", "[null, \"f\"]")),
                        "year")
                .json();

        assertThat(joined.get("value")).hasToString("[null,1,2,3,4,5]");
        assertThat(joined.get("status")).hasToString("{\"0\":\"-\",\"1\":\"p\",\"4\":\"p\",\"5\":\"f\"}");
        assertThat(joined.get("updated").asText()).isEqualTo("2025-02-21");
        assertThat(joined.at("/role/time/0").asText()).isEqualTo("year");
    }
}
