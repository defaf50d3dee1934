package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Standalone;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests when the {@code fertcast} script rebuilds. Maven and Java are fakes that record how they were called. */
class ScriptTest {
    private Path folder;
    private Path script;
    private Path source;
    private Map<String, String> environment;

    @BeforeEach
    void makeACheckout(@TempDir Path temporary) throws IOException {
        folder = temporary.toRealPath();
        Path root = folder.resolve("my checkout");
        for (String file : List.of(
                "pom.xml",
                ".mvn/jvm.config",
                "fit-service/pom.xml",
                "shared-model/demography/pom.xml",
                "deploy/standalone/cli/pom.xml")) {
            write(root.resolve(file), "");
        }
        source = write(root.resolve("shared-model/demography/src/main/A.java"), "one");
        script = Files.copy(Path.of(Standalone.SCRIPT), root.resolve("fertcast"), StandardCopyOption.COPY_ATTRIBUTES);
        write(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo build >> "$JAVA_HOME/builds"
                echo "Maven's output"
                sleep 1
                mkdir -p deploy/standalone/cli/target/cli
                cp shared-model/demography/src/main/A.java deploy/standalone/cli/target/cli/fertcast-cli.jar
                """);
        write(folder.resolve("bin/java"), """
                #!/bin/sh
                until [ "$1" = -jar ]; do shift; done
                if [ "$3" = slow ]; then echo started; until [ -e "$JAVA_HOME/go" ]; do sleep 0.1; done; fi
                echo "$(cat "$2"):$3"
                """);
        environment =
                Map.of("JAVA_HOME", folder.toString(), "PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    }

    @Test
    void buildsOnFirstUseAndThenOnlyAfterAChange() throws IOException {
        assertThat(run(script, "a b")).isEqualTo("one:a b\n");
        write(script.resolveSibling("fit-service/src/main/B.java"), "not needed by this command");
        assertThat(run(Files.createSymbolicLink(folder.resolve("link"), folder.relativize(script)), "c"))
                .isEqualTo("one:c\n");
        assertThat(builds()).isEqualTo(1);

        write(source, "two");
        assertThat(run(script, "d")).isEqualTo("two:d\n");
        assertThat(script.resolveSibling(".builds").toFile().list()).hasSize(1);
    }

    @Test
    void concurrentFirstUsesShareOneBuild() throws IOException {
        List<Program> uses = Stream.of("a", "b", "c").map(this::start).toList();

        assertThat(uses)
                .allSatisfy(use -> assertThat(use.awaitExit()).as(use.log()).isZero());
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void aRebuildLeavesARunningCopyItsFiles() throws IOException {
        try (Program slow = start("slow")) {
            slow.awaitThat("its start", () -> slow.log().contains("started"));
            write(source, "two");
            assertThat(run(script, "quick")).isEqualTo("two:quick\n");

            write(folder.resolve("go"), "");
            slow.awaitExit();
            assertThat(slow.log()).endsWith("one:slow\n");
        }
    }

    @Test
    void theLockOfAKilledBuildIsTakenOver() throws IOException {
        String dead = Program.run("sh", "-c", "echo $$").checked().strip();
        Files.createSymbolicLink(
                Files.createDirectory(script.resolveSibling(".builds")).resolve("lock"), Path.of(dead));

        assertThat(run(script, "a")).isEqualTo("one:a\n");
    }

    private Program start(String argument) {
        return new Program(List.of(script.toString(), argument), environment, folder.resolve(argument + ".log"))
                .start();
    }

    private String run(Path command, String argument) {
        return Program.run(environment, command.toString(), argument).checked();
    }

    private int builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text).toFile().setExecutable(true);
        return file;
    }
}
