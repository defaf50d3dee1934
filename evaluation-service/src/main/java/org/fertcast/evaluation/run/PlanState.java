package org.fertcast.evaluation.run;

import org.jspecify.annotations.Nullable;

/**
 * The state of a release's plan (the list of jobs to run on its data), limited to what can be read cheaply from
 * indexes.
 *
 * @param revision the plan's latest revision; 0 if there is no plan yet
 * @param whole whether the list of jobs, which arrives in one piece for each population, is complete
 * @param freed whether the release's backtests were discarded to save space
 * @param ordered a number that rises with each job, or version of a set of forecast targets, that users add
 * @param unsettled the number of jobs that are pending or have failed
 * @param backtests the values of {@code ordered} and {@code unsettled} for backtests alone, joined by a slash
 */
public record PlanState(
        int revision,
        long sequence,
        boolean whole,
        boolean finished,
        boolean withdrawn,
        boolean freed,
        @Nullable String setAside,
        @Nullable String note,
        long ordered,
        long unsettled,
        String backtests) {
    public static final String FREED =
            "This release's backtests and fitted models are no longer kept (fertcast.run.keep-releases)."
                    + " Making it current computes them again.";

    /**
     * Returns a cache key for the state of the run. Jobs are only ever added and then settled (marked as needing no
     * more work), so a complete list of jobs has the same settled jobs for as long as this key stays the same.
     */
    public String version() {
        return backtestVersion() + "/" + ordered + "/" + unsettled;
    }

    /**
     * Returns a cache key that changes whenever the state of a release's backtest jobs does. Unlike {@link #version},
     * it stays the same when a user adds a job that is not a backtest, such as a forecast that must meet a TFR target.
     */
    public String backtestVersion() {
        return revision + "/" + sequence + "/" + whole + "/" + freed + "/" + backtests;
    }
}
