package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.fertcast.events.ProductVersion;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.Shared;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tests that the packaged programs give the version of the root {@code pom.xml}, and the commit of their build. */
class VersionTest {
    private static final String COMMIT = ProductVersion.current().commit();

    @Test
    void theCommandLineGivesIt() {
        assertThat(Program.run(Map.of("FERTCAST_NO_BUILD", "1"), Standalone.SCRIPT, "--version")
                        .checked())
                .isEqualTo("Fertcast " + Workspace.version() + " (commit " + COMMIT + ")\n");
    }

    @Test
    void theApiGivesIt() {
        JsonNode answer = Shared.cluster().api().json("/api/version");

        assertThat(answer.get("version").asText()).isEqualTo(Workspace.version());
        assertThat(answer.get("commit").asText()).isEqualTo(COMMIT);
    }

    @ParameterizedTest
    @EnumSource
    void everyServiceGivesItInItsMetrics(Service service) {
        Api api = Shared.cluster().replica(service).api();

        assertThat(api.with("Accept", "text/plain").get("/q/metrics").body().lines())
                .filteredOn(line -> line.startsWith("fertcast_build_info{"))
                .singleElement()
                .asString()
                .contains("version=\"" + Workspace.version() + "\"", "commit=\"" + COMMIT + "\"")
                .endsWith(" 1.0");
    }
}
