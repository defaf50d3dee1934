package org.fertcast.support;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import org.fertcast.events.JobEnded;

/**
 * Times one stage of a job, such as fitting, forecasting or scoring, for the metric {@code fertcast.jobs}. Timing
 * starts when the clock is created.
 */
public final class JobClock {
    private final MeterRegistry meters;
    private final String stage;
    private final Timer.Sample sample;

    public JobClock(MeterRegistry meters, String stage) {
        this.meters = meters;
        this.stage = stage;
        sample = Timer.start(meters);
    }

    public void computed(String method) {
        stop(method, "computed");
    }

    public void ended(String method, JobEnded ended) {
        stop(method, ended.failed() ? "failed" : "skipped");
    }

    private void stop(String method, String outcome) {
        sample.stop(meters.timer("fertcast.jobs", "stage", stage, "method", method, "outcome", outcome));
    }
}
