package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that the build finds its commit in each form that the sources can have, and never takes another's. */
class StampTest {
    private static final String SCRIPT = "shared-model/events/src/main/sh/stamp";

    @TempDir
    private Path folder;

    private Path checkout;
    private String commit;

    @BeforeEach
    void makeARepository() throws IOException {
        checkout = folder.resolve("my checkout");
        copy(Workspace.ROOT, checkout, SCRIPT);
        copy(Workspace.ROOT, checkout, ".gitattributes");
        git("init", "--initial-branch=main");
        git("add", ".");
        git("commit", "--message=First");
        git("branch", "older");
        git("commit", "--allow-empty", "--message=Second");
        commit = git("rev-parse", "HEAD").strip();
    }

    @Test
    void aCheckoutGivesItsCommitAndSaysWhenItWasChanged() throws IOException {
        assertThat(stamp(checkout)).isEqualTo(commit);

        Files.writeString(checkout.resolve(".gitattributes"), "");
        assertThat(stamp(checkout)).isEqualTo(commit + "-dirty");
    }

    @Test
    void aLinkedWorktreeGivesItsOwnCommit() throws IOException {
        git("worktree", "add", folder.resolve("linked").toString(), "older");

        assertThat(stamp(folder.resolve("linked")))
                .isEqualTo(git("rev-parse", "older").strip());
    }

    @Test
    void anArchiveOfTheSourcesCarriesItsCommit() throws IOException {
        String archive = folder.resolve("sources.tar").toString();
        git("archive", "--prefix=unpacked/", "--output", archive, "HEAD");
        Program.run("tar", "-xf", archive, "-C", folder.toString()).checked();

        assertThat(stamp(folder.resolve("unpacked"))).isEqualTo(commit);
    }

    @ParameterizedTest
    @ValueSource(strings = {"status", "pack-refs --all", "checkout --detach"})
    void theFilesThatDockerGetsAreEnough(String command) throws IOException {
        git(command.split(" "));
        Path context = folder.resolve("context");
        copy(checkout, context, SCRIPT);
        for (String line : Files.readAllLines(Workspace.ROOT.resolve(".dockerignore"))) {
            if (line.startsWith("!.git/") && Files.exists(checkout.resolve(line.substring(1)))) {
                copy(checkout, context, line.substring(1));
            }
        }

        assertThat(stamp(context)).isEqualTo(commit);
    }

    @Test
    void aPlainCopyInsideAnotherRepositoryHasNoCommit() throws IOException {
        copy(checkout, checkout.resolve("copy"), SCRIPT);

        assertThat(stamp(checkout.resolve("copy"))).isEqualTo("unknown");
    }

    /** Runs the script of the given sources, and returns the commit that it records. */
    private String stamp(Path sources) throws IOException {
        Path file = folder.resolve("classes/version.properties");
        Program.run("sh", sources.resolve(SCRIPT).toString(), "1.2.3", sources.toString(), file.toString())
                .checked();
        List<String> lines = Files.readAllLines(file);
        assertThat(lines).hasSize(2).startsWith("version=1.2.3");
        return lines.get(1).replaceFirst("^commit=", "");
    }

    private String git(String... arguments) {
        Stream<String> git = Stream.of(
                Workspace.tool("git"),
                "-C",
                checkout.toString(),
                "-c",
                "user.name=T",
                "-c",
                "user.email=t@example.org");
        return Program.run(Stream.concat(git, Stream.of(arguments)).toArray(String[]::new))
                .checked();
    }

    private static void copy(Path from, Path to, String name) throws IOException {
        Path target = to.resolve(name);
        Files.createDirectories(target.getParent());
        Program.run("cp", "-R", from.resolve(name).toString(), target.toString())
                .checked();
    }
}
