package org.fertcast.evaluation.run;

import java.time.YearMonth;
import org.fertcast.events.JobKind;
import org.jspecify.annotations.Nullable;

/**
 * One job of a release's run.
 *
 * @param subject the id of the method or model, or the name of the projection
 * @param state {@code pending}, {@code computed}, {@code reused}, {@code skipped} or {@code failed}
 * @param reason why it was skipped or failed; otherwise null
 * @param evidence the months after the origin that it may see, or {@code all}; null for a plain job
 * @param dataThrough the last month of evidence that it saw; null if none
 * @param version the projection's; null for any other job
 */
public record RunJob(
        String id,
        JobKind kind,
        String population,
        String subject,
        int origin,
        String state,
        @Nullable String reason,
        @Nullable String evidence,
        @Nullable String dataThrough,
        @Nullable Integer version) {
    public boolean hasResult() {
        return state.equals("computed") || state.equals("reused");
    }

    /** The last month that the forecast knew of. */
    public YearMonth lastKnownMonth() {
        return dataThrough == null ? YearMonth.of(origin, 12) : YearMonth.parse(dataThrough);
    }
}
