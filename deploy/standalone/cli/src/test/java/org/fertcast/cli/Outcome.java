package org.fertcast.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** The exit status, standard output and standard error of a command. */
record Outcome(int exit, String out, String err) {
    static Outcome of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Fertcast.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(exit, out.toString(), err.toString());
    }

    String header() {
        return out.lines().findFirst().orElseThrow();
    }

    /** Returns the cells of the named column of the CSV output, which must have no quoted cells. */
    List<String> column(String name) {
        int index = List.of(header().split(",", -1)).indexOf(name);
        return out.lines().skip(1).map(line -> line.split(",", -1)[index]).toList();
    }
}
