package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Shared;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;

/** Runs the shell blocks of docs/tutorial.md, changing only the script's path and the port. */
class TutorialTest {
    private static final Pattern BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);
    private static final Pattern ADDRESS = Pattern.compile("read[._]csv\\(\"http://127.0.0.1:8080(.*)\"\\)");

    @Test
    void theJourneyEndsInAReportThatTheNextMonthRedoes() throws IOException {
        Workspace.tool("curl");
        Standalone system = Shared.standalone();
        Path folder = Workspace.folder("tutorial");
        String page = Files.readString(Workspace.ROOT.resolve("docs/tutorial.md"));
        String commands = BLOCK.matcher(page)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining())
                .replace("./fertcast import", "./fertcast import --url http://127.0.0.1:8080")
                .replace("./fertcast", "\"$FERTCAST\"")
                .replace(":8080", ":" + system.port());
        Map<String, String> environment = new HashMap<>(Standalone.PACKAGED);
        environment.putAll(Map.of(
                "FERTCAST", Standalone.SCRIPT, "FOLDER", folder.toString(), "JAVA_OPTS", "-XX:TieredStopAtLevel=1"));
        Program.run(environment, "sh", "-ec", "cd \"$FOLDER\"\n" + commands).checked();

        assertThat(Files.readString(folder.resolve("forecast.csv")))
                .contains("SIM_NATION,ensemble,2023,births,2033", "SIM_NORTH,");
        assertThat(Files.readString(folder.resolve("projection.csv"))).contains("SIM_NATION,main,2023,tfr,2045,,1.8,");
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("through August 2025", "simulated", "The parts in 2033");
        assertThat(Files.readString(folder.resolve("next-report.html")))
                .contains("through September 2025", "a slow recovery");
        assertThat(Files.readString(folder.resolve("movements.json"))).contains("\"totals\"");
        assertThat(ADDRESS.matcher(page)
                        .results()
                        .map(address ->
                                system.api().get(address.group(1)).expect(200).body()))
                .hasSize(2)
                .allMatch(csv -> csv.startsWith("population,method,origin,")
                        && csv.contains("SIM_NATION,main,2023,tfr,2045,,1.8,"));
    }
}
