package org.fertcast.fit.plan;

import org.fertcast.events.JobRequested;
import org.fertcast.events.RunPlanned;
import org.jspecify.annotations.Nullable;

/**
 * A job's request, with the details under which the run lists the job. The components after the request have the same
 * meaning as in {@link RunPlanned.Job}.
 */
record PlannedJob(
        JobRequested request,
        String subject,
        @Nullable String evidence,
        @Nullable String through,
        @Nullable Integer projection,
        RunPlanned.@Nullable Inputs inputs) {
    RunPlanned.Job line(boolean reused) {
        return new RunPlanned.Job(
                request.id(), request.kind(), subject, request.origin(), reused, evidence, through, projection, inputs);
    }
}
