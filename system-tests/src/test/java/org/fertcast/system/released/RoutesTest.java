package org.fertcast.system.released;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The services' routes are the committed ones, and include all that were released. */
class RoutesTest {
    private static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
            .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES, YAMLGenerator.Feature.ALWAYS_QUOTE_NUMBERS_AS_STRINGS)
            .disable(YAMLGenerator.Feature.SPLIT_LINES)
            .build();

    @ParameterizedTest
    @EnumSource
    void theCommittedDocumentIsTheGeneratedOne(Service service) throws IOException {
        Committed.assertHolds(service.id() + "-service/openapi.yaml", YAML.writeValueAsString(generated(service)));
    }

    @Test
    void everyReleasedRouteParameterAndFieldIsStillThere() throws IOException {
        Contract contract = new Contract();
        for (Service service : Service.values()) {
            new OpenApi(generated(service), contract).list();
        }
        contract.assertKeeps(Committed.released("routes.txt"));
    }

    private static JsonNode generated(Service service) {
        return Shared.cluster().replica(service).api().json("/q/openapi?format=json");
    }
}
