package org.fertcast.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.table.Numbers;

/** The folders that a group of benchmarks works with, and helpers to run commands and print figures. */
record Bench(Path checkout, Path hfd, Path scratch) {
    static final String RELEASE = "2018-10-12";

    Release read(String date) {
        return Readers.read(List.of(Source.of(hfd.resolve(date))), ReadOptions.NONE)
                .release();
    }

    /** Returns a process builder for one command of the packaged {@code fertcast} program. */
    ProcessBuilder fertcast(String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of(checkout.resolve("fertcast").toString()), Stream.of(arguments))
                        .toList());
        builder.environment().put("FERTCAST_NO_BUILD", "1");
        return builder.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        scratch.resolve("console.log").toFile()));
    }

    /** Runs a {@code fertcast} command, and returns how many seconds it took. */
    double seconds(String... arguments) throws IOException, InterruptedException {
        Clock clock = new Clock();
        if (fertcast(arguments).start().waitFor() != 0) {
            throw new IOException("fertcast " + String.join(" ", arguments) + " failed.");
        }
        return clock.seconds();
    }

    static void figure(String what, double value, String unit) {
        print(what, value, unit, "");
    }

    static void atMost(String what, double value, String unit, double target) {
        print(what, value, unit, (value <= target ? "met:    at most " : "MISSED: at most ") + Numbers.format(target));
    }

    static void atLeast(String what, double value, String unit, double target) {
        print(
                what,
                value,
                unit,
                (value >= target ? "met:    at least " : "MISSED: at least ") + Numbers.format(target));
    }

    private static void print(String what, double value, String unit, String verdict) {
        System.out.printf(Locale.ROOT, "  %-62s %9.3f %-6s %s%n", what, value, unit, verdict);
    }
}
