package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fertcast.system.harness.Commands;
import org.fertcast.system.harness.Workspace;

/** The generated descriptions that are committed, so that a change to an interface shows in its diff. */
final class Committed {
    private static final String UPDATE = "fertcast.test.update";

    private Committed() {}

    /** The file holds this text. {@code -Dfertcast.test.update} writes it first. */
    static void assertHolds(String file, String generated) throws IOException {
        Path path = Workspace.ROOT.resolve(file);
        if (Boolean.getBoolean(UPDATE)) {
            Files.writeString(path, generated);
        }
        assertThat(path).as("write it with -D" + UPDATE).exists();
        Commands.assertSameLines(
                file + " (if the change is meant, run again with -D" + UPDATE + ")",
                generated.lines().toList(),
                Files.readAllLines(path));
    }

    /** What the release offered, one fact a line. No test writes these files. */
    static List<String> released(String name) throws IOException {
        List<String> facts =
                Files.readAllLines(Workspace.ROOT.resolve("system-tests/src/test/resources/released/" + name));
        assertThat(facts).isNotEmpty();
        return facts;
    }
}
