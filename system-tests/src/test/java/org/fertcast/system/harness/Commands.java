package org.fertcast.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.fertcast.cli.Fertcast;

/** The command line inside the tests' own process, which saves starting one. */
public final class Commands {
    private Commands() {}

    /** The lines that a command prints. It has to succeed. */
    public static List<String> output(String... command) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Fertcast.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(command);
        assertThat(status).as("%s%n%s", List.of(command), err).isZero();
        return out.toString().lines().toList();
    }

    /** The served table is the one that the command prints, and has rows. */
    public static void assertPrints(String served, String... command) {
        List<String> expected = output(command);
        assertThat(expected).hasSizeGreaterThan(1);
        assertSameLines(command[0], served.lines().toList(), expected);
    }

    /** Names the first line that differs, where comparing the lists would print both whole. */
    public static void assertSameLines(String what, List<String> actual, List<String> expected) {
        for (int line = 0; line < Math.min(actual.size(), expected.size()); line++) {
            assertThat(actual.get(line)).as("line %d of %s", line + 1, what).isEqualTo(expected.get(line));
        }
        assertThat(actual.size()).as("lines of %s", what).isEqualTo(expected.size());
    }
}
