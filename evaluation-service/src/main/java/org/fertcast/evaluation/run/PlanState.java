package org.fertcast.evaluation.run;

import org.jspecify.annotations.Nullable;

/**
 * How a release's plan stands, as far as a few index entries tell.
 *
 * @param revision the latest; 0 if there is none yet
 * @param whole whether every population's part of it has arrived
 * @param freed whether its backtests were freed
 * @param ordered rises with each job or version of a projection that users add
 * @param unsettled how many jobs are pending or have failed
 * @param backtests the same two counts, of the backtests alone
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

    /** Jobs are only added and settled, so a whole plan with the same version has the same settled jobs. */
    public String version() {
        return backtestVersion() + "/" + ordered + "/" + unsettled;
    }

    /** The same for its backtests, which a projection or an ordered current forecast leaves as they are. */
    public String backtestVersion() {
        return revision + "/" + sequence + "/" + whole + "/" + freed + "/" + backtests;
    }
}
