package org.fertcast.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fertcast.cli.Fertcast;
import org.fertcast.system.harness.Api;

/** What a run has to end in: the numbers that the command line works out from nothing, with no server and no fault. */
public record CleanRun(String methods, String model, int backtests) {
    public Map<String, String> settings() {
        return Map.of(
                "FERTCAST_RUN_METHODS",
                methods,
                "FERTCAST_RUN_MODELS",
                model,
                "FERTCAST_RUN_BACKTESTS",
                Integer.toString(backtests));
    }

    /** The run is done with no failed job, and its forecasts, scores and fits are those of the data. */
    public void verify(Api api, String release, Path data, int lastYear) {
        assertThat(api.awaitDone(release).get("failed").asInt())
                .as("failed jobs")
                .isZero();
        String origins = (lastYear - backtests) + "-" + lastYear;
        String past = (lastYear - backtests) + "-" + (lastYear - 1);
        String query = "?release=" + release + "&method=" + methods;
        assertSame(
                api.csv("/api/forecasts" + query + "&measure=asfr,tfr&horizon=2&origin=" + origins),
                "forecast",
                "--method",
                methods,
                "--measure",
                "asfr,tfr",
                "--horizon",
                "2",
                "--origin",
                origins,
                data.toString());
        assertSame(
                api.csv("/api/scores" + query + "&origin=" + past),
                "backtest",
                "--method",
                methods,
                "--origin",
                past,
                data.toString());
        assertSame(
                api.csv("/api/fits?release=" + release + "&model=" + model), "fit", "--model", model, data.toString());
    }

    private static void assertSame(String served, String... command) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        assertThat(Fertcast.commandLine()
                        .setOut(new PrintWriter(out))
                        .setErr(new PrintWriter(err))
                        .execute(command))
                .as(err.toString())
                .isZero();
        List<String> expected = out.toString().lines().toList();
        List<String> actual = served.lines().toList();
        assertThat(expected).hasSizeGreaterThan(1);
        for (int line = 0; line < Math.min(actual.size(), expected.size()); line++) {
            assertThat(actual.get(line))
                    .as("line %d of %s", line + 1, command[0])
                    .isEqualTo(expected.get(line));
        }
        assertThat(actual.size()).as("lines of %s", command[0]).isEqualTo(expected.size());
    }
}
