package org.fertcast.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Repeats what the Dockerfiles do to the checkout's files, since the tests have no Docker engine. */
class ImagesTest {
    private static final String STAGING = "/source/";

    @ParameterizedTest
    @ValueSource(strings = {"Dockerfile", "deploy/compose/Dockerfile"})
    void anyUserCanReadWhatAnImageTakesFromAPrivateClone(String dockerfile, @TempDir Path staged) throws IOException {
        String root = "'" + Workspace.ROOT + "'";
        shell(
                staged,
                "umask 077; mkdir deploy; for f in compose gateway monitoring; do cp -R " + root
                        + "/deploy/$f deploy; done");
        List<String> taken = new ArrayList<>();
        boolean staging = false;
        for (String line : Files.readAllLines(Workspace.ROOT.resolve(dockerfile))) {
            if (line.startsWith("FROM ") || line.startsWith("WORKDIR ")) {
                staging = line.equals("WORKDIR /source");
            } else if (line.startsWith("RUN chmod ")) {
                shell(staged, line.substring("RUN ".length()));
            } else if (line.startsWith("COPY ") && !staging) {
                assertThat(line).as("a copy straight from the checkout").startsWith("COPY --from=");
                Stream.of(line.split(" "))
                        .filter(word -> word.startsWith(STAGING) && !word.contains("/target/"))
                        .forEach(word -> taken.add(word.substring(STAGING.length())));
            }
        }

        assertThat(taken).isNotEmpty().allSatisfy(name -> assertReadable(staged.resolve(name)));
    }

    private static void assertReadable(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            for (Path file : files.toList()) {
                assertThat(Files.getPosixFilePermissions(file))
                        .as("%s", file)
                        .contains(PosixFilePermission.OTHERS_READ);
                if (Files.isDirectory(file)) {
                    assertThat(Files.getPosixFilePermissions(file)).contains(PosixFilePermission.OTHERS_EXECUTE);
                }
            }
        }
    }

    private static void shell(Path folder, String command) {
        Program.run("sh", "-ec", "cd \"$0\"; " + command, folder.toString()).checked();
    }
}
