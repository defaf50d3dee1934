package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fertcast.servers.Folders;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Assumptions;

/**
 * Builds a released version once from this repository's history, and keeps it in the user's cache folder. An option
 * such as {@code -Dfertcast.test.released.b71f7c1=FOLDER} names a packaged checkout to use instead.
 */
public final class ReleasedBuild {
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    private ReleasedBuild() {}

    /** Returns the folder of the packaged version. The calling test is skipped if the git history lacks its commit. */
    public static synchronized Path folder(Released version) throws IOException {
        String commit = version.commit();
        String given = System.getProperty("fertcast.test.released." + version.id(), "");
        if (!given.isBlank()) {
            return Path.of(given).toAbsolutePath();
        }
        Assumptions.assumeTrue(
                Files.exists(Workspace.ROOT.resolve(".git"))
                        && git("cat-file", "-e", commit + "^{commit}").status() == 0,
                "Skipped: needs the git history back to " + commit);
        Path cache = Files.createDirectories(Path.of(Objects.requireNonNullElse(
                        System.getenv("XDG_CACHE_HOME"), System.getProperty("user.home") + "/.cache"))
                .resolve("fertcast-ci"));
        Path folder = cache.resolve(commit);
        try (FileChannel lock =
                FileChannel.open(cache.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (!Files.isDirectory(folder)) {
                Files.move(build(commit, cache.resolve("draft")), folder);
            }
        }
        return folder;
    }

    private static Path build(String commit, Path folder) throws IOException {
        String maven = Workspace.tool("mvn");
        Folders.delete(folder);
        String sources = Files.createDirectories(folder).resolve("sources.tar").toString();
        git("archive", "--output", sources, commit).checked();
        Program.run("tar", "-xf", sources, "-C", folder.toString()).checked();
        List<String> command = List.of(
                maven,
                "-B",
                "-q",
                "-Dquick",
                "-Dmaven.test.skip=true",
                "-Dservices.skip=true",
                "-pl",
                "deploy/standalone/app",
                "-am",
                "package");
        try (Program build = new Program(
                command,
                Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m"),
                folder.resolve("build.log"))) {
            assertThat(build.start().awaitExit(PATIENCE)).as(build.log()).isZero();
        }
        return folder;
    }

    private static Program.Result git(String... arguments) {
        return Program.run(
                Stream.concat(Stream.of(Workspace.tool("git"), "-C", Workspace.ROOT.toString()), Stream.of(arguments))
                        .toArray(String[]::new));
    }
}
