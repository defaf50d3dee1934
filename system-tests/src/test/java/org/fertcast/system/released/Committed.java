package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fertcast.system.harness.Commands;
import org.fertcast.system.harness.Workspace;

/** Checks the generated descriptions of routes and commands. They are committed, so that any change shows in a diff. */
final class Committed {
    private static final String UPDATE = "fertcast.test.update";

    private Committed() {}

    /** Checks that a committed file holds the generated text. With {@code -Dfertcast.test.update} it is written first. */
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
}
