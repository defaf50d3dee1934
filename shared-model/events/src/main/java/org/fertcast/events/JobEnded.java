package org.fertcast.events;

import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.SkippedException;

/**
 * Announces that a job has ended without a result.
 *
 * @param failed true for an error, which a retry may fix; false if the job was skipped because the data do not allow it
 * @param reason the explanation that is shown to the user
 */
public record JobEnded(String job, int attempt, boolean failed, String reason) implements Event {
    public JobEnded {
        Objects.requireNonNull(job, "job");
        Objects.requireNonNull(reason, "reason");
    }

    /** Creates the event for an exception: a skip for a {@link SkippedException}, and a failure for anything else. */
    public static JobEnded of(String job, int attempt, Throwable cause) {
        boolean skipped = cause instanceof SkippedException;
        boolean forUser = skipped || cause instanceof BadInputException;
        return new JobEnded(job, attempt, !skipped, forUser ? String.valueOf(cause.getMessage()) : cause.toString());
    }

    @Override
    public String topic() {
        return Topics.FORECASTS;
    }

    @Override
    public String key() {
        return job;
    }
}
