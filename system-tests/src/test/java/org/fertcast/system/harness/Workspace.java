package org.fertcast.system.harness;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.servers.Folders;
import org.junit.jupiter.api.Assumptions;

/** Where the tests find the project and their tools, and where they keep their files. */
public final class Workspace {
    public static final Path ROOT =
            Path.of(System.getProperty("fertcast.root", "..")).toAbsolutePath().normalize();

    private static final AtomicInteger NUMBER = new AtomicInteger();

    private Workspace() {}

    /** Returns an empty folder under {@code target/work}. It is kept after the tests, so that its logs can be read. */
    public static Path folder(String name) {
        Path folder = ROOT.resolve("system-tests/target/work").resolve(name);
        try {
            Folders.delete(folder);
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Returns an empty folder with a unique number after the name, so that concurrent callers get different folders.
     */
    public static Path numberedFolder(String name) {
        return folder(name + "-" + NUMBER.incrementAndGet());
    }

    /** Returns the version that the root {@code pom.xml} gives Fertcast. */
    public static String version() {
        try {
            return Pattern.compile("<revision>(.+)</revision>")
                    .matcher(Files.readString(ROOT.resolve("pom.xml")))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the path of the Java executable that runs the tests. */
    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /**
     * Returns the path of a program on the PATH. If it is missing, the test is skipped, or fails under
     * {@code -Dfertcast.test.tools=required}.
     */
    public static String tool(String name) {
        Optional<Path> found = Stream.concat(
                        debianPostgres(),
                        Pattern.compile(File.pathSeparator)
                                .splitAsStream(System.getenv("PATH"))
                                .map(Path::of))
                .map(folder -> folder.resolve(name))
                .filter(Files::isExecutable)
                .findFirst();
        if (!"required".equals(System.getProperty("fertcast.test.tools"))) {
            Assumptions.assumeTrue(found.isPresent(), "Skipped: needs " + name + " on the PATH");
        }
        return found.orElseThrow(() -> new AssertionError(name + " is not on the PATH"))
                .toString();
    }

    /** Returns the folders where Debian installs PostgreSQL's server programs, which are not on the PATH. */
    private static Stream<Path> debianPostgres() {
        return Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                .flatMap(Stream::of)
                .map(version -> version.toPath().resolve("bin"));
    }
}
