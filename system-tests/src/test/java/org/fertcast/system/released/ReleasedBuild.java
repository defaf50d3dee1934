package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fertcast.servers.Folders;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Service;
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

    /** Returns the folder of the packaged version, in which its four services are packaged too. */
    public static synchronized Path withServices(Released version) throws IOException {
        Path folder = folder(version);
        if (!Stream.of(Service.values()).allMatch(service -> Files.exists(service.jar(folder)))) {
            maven(folder, "-pl", "ingest-service,fit-service,forecast-service,evaluation-service");
        }
        return folder;
    }

    private static Path build(String commit, Path folder) throws IOException {
        Folders.delete(folder);
        String sources = Files.createDirectories(folder).resolve("sources.tar").toString();
        git("archive", "--output", sources, commit).checked();
        Program.run("tar", "-xf", sources, "-C", folder.toString()).checked();
        maven(folder, "-Dservices.skip=true", "-pl", "deploy/standalone/app");
        return folder;
    }

    private static void maven(Path folder, String... options) {
        List<String> command = new ArrayList<>(
                List.of(Workspace.tool("mvn"), "-B", "-q", "-Dquick", "-Dmaven.test.skip=true", "-am", "package"));
        command.addAll(List.of(options));
        try (Program build = new Program(
                command,
                Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m"),
                folder.resolve("build.log"))) {
            assertThat(build.start().awaitExit(PATIENCE)).as(build.log()).isZero();
        }
    }

    private static Program.Result git(String... arguments) {
        return Program.run(
                Stream.concat(Stream.of(Workspace.tool("git"), "-C", Workspace.ROOT.toString()), Stream.of(arguments))
                        .toArray(String[]::new));
    }
}
