package org.fertcast.evaluation.run;

import java.time.YearMonth;
import org.fertcast.events.JobKind;
import org.jspecify.annotations.Nullable;

/**
 * One job (a forecast or a model fit) among those that are run for a release of the data.
 *
 * @param subject the id of the method or model, or the name of the projection (a forecast under a user's targets)
 * @param state {@code pending}, {@code computed}, {@code reused}, {@code skipped} or {@code failed}
 * @param reason why the job was skipped or failed; otherwise null
 * @param evidence how many months of totals, such as monthly births, after the origin the job may see, or {@code all};
 *     null for none
 * @param dataThrough the last month of totals that the job saw; null if it saw none
 * @param version the version of the projection that the job computes; null for any other job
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

    /** Returns this job as that of another version of its projection, which has the same targets. */
    RunJob asVersion(int other) {
        return new RunJob(id, kind, population, subject, origin, state, reason, evidence, dataThrough, other);
    }

    /**
     * Returns the last month of data that the forecast used: the last month that it saw after its origin year, or else
     * December of its origin.
     */
    public YearMonth lastKnownMonth() {
        return dataThrough == null ? YearMonth.of(origin, 12) : YearMonth.parse(dataThrough);
    }
}
