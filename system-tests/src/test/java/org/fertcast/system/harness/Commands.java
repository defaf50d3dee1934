package org.fertcast.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.fertcast.cli.Fertcast;

/** Runs the command line inside the tests' own process, which is faster than starting a new process. */
public final class Commands {
    private Commands() {}

    /** Runs a command that must succeed, and returns the lines that it prints. */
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

    /** Checks that a served table has rows and equals the table that the command prints. */
    public static void assertPrints(String served, String... command) {
        List<String> expected = output(command);
        assertThat(expected).hasSizeGreaterThan(1);
        assertSameLines(command[0], served.lines().toList(), expected);
    }

    /** Checks that two lists of lines are equal. A failure shows only the first line that differs. */
    public static void assertSameLines(String what, List<String> actual, List<String> expected) {
        for (int line = 0; line < Math.min(actual.size(), expected.size()); line++) {
            assertThat(actual.get(line)).as("line %d of %s", line + 1, what).isEqualTo(expected.get(line));
        }
        assertThat(actual.size()).as("lines of %s", what).isEqualTo(expected.size());
    }
}
