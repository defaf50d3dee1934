package org.fertcast.support;

import java.util.Map;
import java.util.function.Supplier;
import org.fertcast.events.Event;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.JobRequested;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.RunPlanned;
import org.jboss.logging.MDC;

/**
 * Adds the ids of the data release and the job being worked on to every log record. Records about a method's fit carry
 * only the job's id, because several releases can share one fit.
 */
public final class LogContext {
    private static final String RELEASE = "release";
    private static final String JOB = "job";

    private LogContext() {}

    public static void forRelease(String release, Runnable work) {
        with(Map.of(RELEASE, release), () -> {
            work.run();
            return true;
        });
    }

    public static <T> T forEvent(Event event, Supplier<T> work) {
        return with(fields(event), work);
    }

    private static Map<String, String> fields(Event event) {
        if (event instanceof ReleasePublished release) {
            return Map.of(RELEASE, release.id());
        } else if (event instanceof RunPlanned plan) {
            return Map.of(RELEASE, plan.release());
        } else if (event instanceof JobRequested job) {
            return Map.of(RELEASE, job.release(), JOB, job.id());
        } else if (event instanceof MethodFitted fit) {
            return Map.of(JOB, fit.job());
        } else if (event instanceof ForecastProjected forecast) {
            return Map.of(JOB, forecast.job());
        }
        return Map.of();
    }

    private static <T> T with(Map<String, String> fields, Supplier<T> work) {
        fields.forEach(MDC::put);
        try {
            return work.get();
        } finally {
            fields.keySet().forEach(MDC::remove);
        }
    }
}
