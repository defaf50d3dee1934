package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Infrastructure;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Shared;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.TestPorts;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;

/**
 * Tests {@code fertcast up}, the command that runs the whole system. Uploading data and getting forecasts and their
 * scores is tested in {@link MainJobContract} instead.
 */
class UpTest {
    private static final int ENDED_BY_SIGTERM = 143;

    @Test
    void anEmptyHomeGetsSimulatedDataAndDirectionsToRealData() {
        Standalone system = Shared.standalone();
        system.program().awaitThat("the first run", () -> system.program().log().contains("Done: "));

        assertThat(system.program().log())
                .contains("http://127.0.0.1:" + system.port() + "/", "'simulated'", "fertcast import", " 0 failed")
                .doesNotContain("Exception", "WARN");
        JsonNode release = system.api().json("/api/releases?dataset=simulated").get(0);
        assertThat(release.get("simulated").asBoolean()).isTrue();
    }

    @Test
    void aPortInUseGetsAPlainMessage() {
        String port = Integer.toString(Shared.standalone().port());
        Program.Result result = Standalone.command(
                "up", "--home", Workspace.folder("port-in-use").toString(), "--port", port);

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).isEqualTo("Error: Port " + port + " is in use. Choose another with --port.\n");
    }

    @Test
    void aHomeInUseGetsAPlainMessage() {
        Standalone system = Shared.standalone();
        Program.Result result = Standalone.command(
                "up", "--home", system.home().toString(), "--port", Integer.toString(TestPorts.free()));

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err())
                .hasLineCount(1)
                .contains("is in use", "process " + system.program().handle().pid());
    }

    @Test
    void aSecondCopySurvivesAKillKeepsItsDataAndStopsCleanly() throws IOException {
        Api first = Shared.standalone().api();
        try (Standalone system = Standalone.start(
                "second-copy", SmallData.SETTINGS, SmallData.folder(21).toString())) {
            system.program().awaitThat("its files", () -> system.program().log().contains("Imported as"));
            String release = system.api().submit("killed", SmallData.folder(22));
            String correction = system.api().submit("simulated", SmallData.folder(24));
            system.program().kill();
            system.restart();

            system.program().awaitThat("its files", () -> system.program().log().contains("Already imported"));
            assertThat(system.api()
                            .json("/api/releases/" + correction)
                            .get("current")
                            .asBoolean())
                    .as("the files that each start names undo no correction")
                    .isTrue();
            assertThat(system.api().awaitDone(release).get("failed").asInt()).isZero();
            assertThat(system.api().csv("/api/forecasts?dataset=killed&method=rw"))
                    .contains(",tfr,");
            assertThat(first.json("/api/releases").findValuesAsText("dataset")).doesNotContain("killed");

            assertThat(system.program().stop()).isEqualTo(ENDED_BY_SIGTERM);
            assertThat(system.program().log()).endsWith("Stopped.\n").doesNotContain("Exception");
            assertThat(system.home().resolve("postgres/postmaster.pid")).doesNotExist();
            assertThat(system.home().resolve("kafka/.kafka_cleanshutdown")).exists();
        }
    }

    @Test
    void theHomesSettingsPointItAtExistingServers() throws IOException {
        Path folder = Workspace.folder("existing-servers");
        try (Infrastructure servers = Infrastructure.start(folder)) {
            Files.write(
                    Files.createDirectory(folder.resolve("my home")).resolve("fertcast.properties"),
                    List.of(
                            "kafka.bootstrap.servers=" + servers.kafkaAddress(),
                            "fertcast.db.url=" + servers.databaseUrl(),
                            "fertcast.db.user=" + servers.user(),
                            "fertcast.db.password=" + servers.password(),
                            "fertcast.run.methods=rw-drift",
                            "fertcast.run.ages=20-39"));
            Map<String, String> environment = new HashMap<>(SmallData.SETTINGS);
            environment.putAll(Standalone.PACKAGED);
            try (Standalone system = Standalone.start(
                    Standalone.SCRIPT, folder, environment, SmallData.folder(23).toString())) {
                system.program()
                        .awaitThat("the run", () -> system.program().log().contains("Done: "));

                assertThat(system.home().resolve("kafka")).doesNotExist();
                assertThat(system.home().resolve("postgres")).doesNotExist();
                assertThat(system.api().csv("/api/scores"))
                        .as("the environment wins over the file")
                        .contains("freeze-slope")
                        .doesNotContain("rw-drift");
                String population = system.api()
                        .json("/api/forecasts?method=rw&measure=tfr")
                        .get("jobs")
                        .get(0)
                        .get("population")
                        .asText();
                var scenario = system.api()
                        .post("/api/scenarios", "{\"population\": \"" + population + "\"}")
                        .expect(200)
                        .json();
                assertThat(scenario.get("notices").findValuesAsText("code"))
                        .as("the forecast service reads the settings of the stored forecasts")
                        .contains("scenario-at-all-ages");
                assertThat(scenario.get("notes"))
                        .as("the sentences that the page shows")
                        .anyMatch(note -> note.asText().startsWith("Warning: ")
                                && note.asText().contains("20-39"));
            }
        }
    }
}
