package org.fertcast.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Commands;

/**
 * The reference results for tests of a running system: the forecasts, scores and fitted age curves that the command
 * line computes from scratch, with no server and no fault.
 */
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

    /**
     * Checks that all jobs for a data release end without failure, and that the served forecasts, scores and fits equal
     * those that the command line computes.
     */
    public void verify(Api api, String release, Path data, int lastYear) {
        assertThat(api.awaitDone(release).get("failed").asInt())
                .as("failed jobs")
                .isZero();
        String origins = (lastYear - backtests) + "-" + lastYear;
        String past = (lastYear - backtests) + "-" + (lastYear - 1);
        String query = "?release=" + release + "&method=" + methods;
        Commands.assertPrints(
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
        Commands.assertPrints(
                api.csv("/api/scores" + query + "&origin=" + past),
                "backtest",
                "--method",
                methods,
                "--origin",
                past,
                data.toString());
        Commands.assertPrints(
                api.csv("/api/fits?release=" + release + "&model=" + model), "fit", "--model", model, data.toString());
    }
}
