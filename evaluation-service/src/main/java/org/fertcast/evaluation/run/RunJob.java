package org.fertcast.evaluation.run;

import org.fertcast.events.JobKind;
import org.jspecify.annotations.Nullable;

/**
 * One job of a release's run.
 *
 * @param subject the id of the method or model
 * @param state {@code pending}, {@code computed}, {@code reused}, {@code skipped} or {@code failed}
 * @param reason why it was skipped or failed; otherwise null
 */
public record RunJob(
        String id,
        JobKind kind,
        String population,
        String subject,
        int origin,
        String state,
        @Nullable String reason) {
    public boolean hasResult() {
        return state.equals("computed") || state.equals("reused");
    }
}
