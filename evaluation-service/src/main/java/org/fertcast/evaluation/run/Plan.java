package org.fertcast.evaluation.run;

import org.jspecify.annotations.Nullable;

/**
 * How a release's plan stands, as far as a few index entries tell.
 *
 * @param revision the latest; 0 if there is none yet
 * @param whole whether every population's part of it has arrived
 * @param freed whether its backtests were freed
 * @param ordered how many jobs users have added
 * @param unsettled how many jobs are pending or have failed
 */
public record Plan(
        int revision,
        long sequence,
        boolean whole,
        boolean finished,
        boolean withdrawn,
        boolean freed,
        @Nullable String setAside,
        @Nullable String note,
        long ordered,
        long unsettled) {
    public static final String FREED =
            "This release's backtests and fitted models are no longer kept (fertcast.run.keep-releases)."
                    + " Making it current computes them again.";

    /** Jobs are only added and settled, so a whole plan with the same version has the same settled jobs. */
    public String version() {
        return revision + "/" + sequence + "/" + whole + "/" + freed + "/" + ordered + "/" + unsettled;
    }
}
