package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.cli.Fertcast;
import picocli.CommandLine;

/** What a command printed when it ran inside this process. */
record Printed(String commandLine, int exit, String out, String err) {
    /** Runs a command with {@code --verbose}, if it has that option, so that no notice is held back. */
    static Printed by(String command, List<String> arguments, String... more) {
        CommandLine program = Fertcast.commandLine();
        List<String> words = new ArrayList<>(List.of(command));
        words.addAll(arguments);
        words.addAll(List.of(more));
        if (program.getSubcommands().get(command).getCommandSpec().findOption("--verbose") != null) {
            words.add("--verbose");
        }
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = program.setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(words.toArray(String[]::new));
        return new Printed("./fertcast " + String.join(" ", words), exit, out.toString(), err.toString());
    }

    Printed succeeded() {
        assertThat(exit).as("the exit code of %s", this).isZero();
        return this;
    }

    /** The table's lines for one population, which is in the first column. */
    List<String> lines(String place) {
        return out.lines().filter(line -> line.startsWith(place + ",")).toList();
    }

    /** Returns the CSV table's rows as maps from column name to cell. No cell may hold a comma. */
    List<Map<String, String>> rows() {
        List<String[]> lines = out.lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(column -> lines.get(0)[column], column -> cells[column])))
                .toList();
    }

    @Override
    public String toString() {
        return commandLine + "\nwhich said:\n" + err;
    }
}
