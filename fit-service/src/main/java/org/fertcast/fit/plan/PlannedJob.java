package org.fertcast.fit.plan;

import org.fertcast.events.JobRequested;
import org.fertcast.events.RunPlanned;
import org.jspecify.annotations.Nullable;

/**
 * A job's request, with the details that the release's published list of jobs shows for it, such as its method and the
 * last month of data that it sees. {@link RunPlanned.Job} describes each of them.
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
