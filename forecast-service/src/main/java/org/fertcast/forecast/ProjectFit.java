package org.fertcast.forecast;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.events.Event;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.JobEnded;
import org.fertcast.events.Label;
import org.fertcast.events.MethodFitted;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.kafka.Publisher;
import org.jboss.logging.Logger;

/** Projects from a fit event's parameters alone, and publishes the forecast or the reason why there is none. */
@Singleton
final class ProjectFit {
    private static final Logger LOG = Logger.getLogger(ProjectFit.class);

    private final Publisher publisher;
    private final MeterRegistry meters;

    ProjectFit(Publisher publisher, MeterRegistry meters) {
        this.publisher = publisher;
        this.meters = meters;
    }

    /** Fits of schedules share the topic and need no projection. */
    void receive(Event event) {
        if (event instanceof MethodFitted fitted) {
            project(fitted);
        }
    }

    private void project(MethodFitted fitted) {
        Label label = fitted.label();
        Timer.Sample clock = Timer.start(meters);
        String outcome = "computed";
        try {
            UnavailableException.requireVersion(
                    label.recipe().id(),
                    fitted.version(),
                    fitted.kind().version(label.recipe().id()));
            Forecast forecast = Projector.project(MethodFitted.toFit(label, fitted.data()), fitted.horizon());
            publisher.publish(ForecastProjected.of(fitted.job(), fitted.attempt(), forecast));
        } catch (UnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.errorf(
                    e,
                    "Projecting %s failed for %s at origin %d",
                    label.recipe().id(),
                    label.population(),
                    label.origin());
            publisher.publish(JobEnded.of(fitted.job(), fitted.attempt(), e));
            outcome = "failed";
        }
        clock.stop(meters.timer(
                "fertcast.jobs", "stage", "forecast", "method", label.recipe().id(), "outcome", outcome));
    }
}
