package org.fertcast.system.released;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.Shared;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks that each service's committed {@code openapi.yaml} is current, and that every released route is still there. */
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

    @ParameterizedTest
    @EnumSource
    void everyReleasedRouteParameterAndFieldIsStillThere(Released version) throws IOException {
        Contract contract = new Contract();
        for (Service service : Service.values()) {
            new OpenApi(generated(service), contract).list();
        }
        // When a version is released, this file becomes its frozen list of routes.
        Files.writeString(Workspace.folder("routes").resolve("routes.txt"), contract.text());
        contract.assertKeeps(version.facts("routes.txt"));
    }

    private static JsonNode generated(Service service) {
        return Shared.cluster().replica(service).api().json("/q/openapi?format=json");
    }
}
