package org.fertcast.evaluation.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The progress of the run (all the fitting and forecast jobs) for one release of the data, with the number of jobs in
 * each state.
 *
 * @param state {@code running}, {@code done}, {@code set-aside} (the system gave up on the run) or {@code withdrawn} (a
 *     user took the release back)
 * @param reused the number of jobs that were already planned for an earlier run, and so are not computed again
 * @param reason why the run was set aside; otherwise absent
 * @param note why the run has fewer jobs than usual, or why the backtests are gone; otherwise absent
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RunStatus(
        String release,
        String state,
        long computed,
        long reused,
        long skipped,
        long failed,
        long pending,
        @Nullable String reason,
        @Nullable String note) {
    static final String RUNNING = "running";
    static final String DONE = "done";

    /** Returns the status of a release that has no run, because it waits for a confirmation. */
    public static RunStatus held(String release, List<String> reasons) {
        return new RunStatus(release, "held", 0, 0, 0, 0, 0, String.join(" ", reasons), null);
    }

    public boolean done() {
        return state.equals(DONE);
    }

    public boolean running() {
        return state.equals(RUNNING);
    }

    /** Returns this status with the state {@code done}, as the webhook message for a finished run shows it. */
    public RunStatus finished() {
        return new RunStatus(release, DONE, computed, reused, skipped, failed, pending, reason, note);
    }
}
