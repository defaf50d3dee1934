package org.fertcast.evaluation.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * How far a release's run has come.
 *
 * @param state {@code running}, {@code done}, {@code set-aside} or {@code withdrawn}
 * @param reused jobs whose result an earlier run had asked for
 * @param reason why it was set aside; otherwise absent
 * @param note why its plan is smaller than usual, or its backtests are gone; otherwise absent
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

    public boolean done() {
        return state.equals(DONE);
    }

    public boolean running() {
        return state.equals(RUNNING);
    }

    /** This run with no job pending, as its notice shows it. */
    public RunStatus finished() {
        return new RunStatus(release, DONE, computed, reused, skipped, failed, pending, reason, note);
    }
}
