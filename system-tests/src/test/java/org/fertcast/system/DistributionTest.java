package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.events.ProductVersion;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests that Fertcast runs from the unpacked archive and from a fresh clone. It uses the tests' own Java, and any
 * other that {@code -Dfertcast.test.java} names.
 */
@OwnServers
@Order(2)
class DistributionTest {
    static Stream<String> javaHomes() {
        return Stream.of(System.getProperty("java.home"), System.getProperty("fertcast.test.java", ""))
                .filter(home -> !home.isBlank())
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("javaHomes")
    void theArchiveRunsWhereverItIsUnpacked(String javaHome, @TempDir Path temporary) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("with space"));
        Path archive =
                Workspace.ROOT.resolve("deploy/standalone/archive/target/fertcast-" + Workspace.version() + ".tar");
        Program.run("tar", "-xf", archive.toString(), "-C", folder.toString(), "--strip-components=1")
                .checked();

        runTheMainJob(folder, javaHome, ProductVersion.current().commit());
    }

    /**
     * Clones and builds the last commit. It uses the JDK that {@code -Dfertcast.test.java} names, if any, since the JDK
     * that runs the tests has just built the checkout.
     */
    @Test
    void aFreshCloneBuildsAndRuns(@TempDir Path temporary) {
        Assumptions.assumeTrue(Files.exists(Workspace.ROOT.resolve(".git")), "Skipped: needs a git checkout");
        Workspace.tool("mvn");
        Path folder = temporary.resolve("with space");
        Program.run(
                        Workspace.tool("git"),
                        "clone",
                        "--quiet",
                        Workspace.ROOT.toUri().toString(),
                        folder.toString())
                .checked();
        String commit = Program.run(Workspace.tool("git"), "-C", folder.toString(), "rev-parse", "HEAD")
                .checked()
                .strip();

        runTheMainJob(folder, javaHomes().reduce((first, last) -> last).orElseThrow(), commit);
    }

    private static void runTheMainJob(Path folder, String javaHome, String commit) {
        Map<String, String> environment = new HashMap<>(SmallData.SETTINGS);
        environment.put("JAVA_HOME", javaHome);
        String script = folder.resolve("fertcast").toString();
        String data = SmallData.folder(41).toString();
        try (Standalone system = Standalone.start(script, folder.getParent(), environment, data)) {
            system.program().awaitThat("the run", () -> system.program().log().contains("Done: "));

            assertThat(system.program().log()).contains(" 0 failed").doesNotContain("WARNING");
            assertThat(system.api().json("/api/version").get("commit").asText()).isEqualTo(commit);
            assertThat(system.api().csv("/api/forecasts?method=rw&measure=tfr"))
                    .hasLineCount(1 + SmallData.POPULATIONS * 30)
                    .isEqualTo(Program.run(environment, script, "forecast", data, "--method", "rw", "--measure", "tfr")
                            .checked());
        }
    }
}
