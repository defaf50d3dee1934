package org.fertcast.forecast;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.events.Event;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.JobEnded;
import org.fertcast.events.Label;
import org.fertcast.events.MethodFitted;
import org.fertcast.support.JobClock;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.kafka.Publisher;
import org.fertcast.support.kafka.RefusedException;
import org.jboss.logging.Logger;

/**
 * Computes a forecast from nothing but the parameters in the event that announces a method's fit, and publishes the
 * forecast or the reason why there is none.
 */
@Singleton
final class ProjectFit {
    private static final Logger LOG = Logger.getLogger(ProjectFit.class);

    private final Function<Event, CompletionStage<Void>> publisher;
    private final MeterRegistry meters;

    @Inject
    ProjectFit(Publisher publisher, MeterRegistry meters) {
        this(publisher::publish, meters);
    }

    ProjectFit(Function<Event, CompletionStage<Void>> publisher, MeterRegistry meters) {
        this.publisher = publisher;
        this.meters = meters;
    }

    /**
     * Makes and publishes the forecast for a method's fit. Fits of models of the age schedule (curves of rates by age)
     * arrive on the same Kafka topic, and are ignored. So is the fit of an earlier version, whose run is planned again.
     */
    CompletionStage<Void> receive(Event event) {
        return event instanceof MethodFitted fitted
                        && !fitted.kind().isOutdated(fitted.label().recipe().id(), fitted.version())
                ? project(fitted)
                : CompletableFuture.completedStage(null);
    }

    private CompletionStage<Void> project(MethodFitted fitted) {
        Label label = fitted.label();
        String method = label.recipe().id();
        JobClock clock = new JobClock(meters, "forecast");
        try {
            UnavailableException.requireVersion(
                    method, fitted.version(), fitted.kind().version(method));
            Forecast forecast = Forecaster.project(MethodFitted.toFit(label, fitted.data()), fitted.horizon());
            CompletionStage<Void> sent =
                    publisher.apply(ForecastProjected.of(fitted.job(), fitted.attempt(), forecast));
            clock.computed(method);
            return RefusedException.orElse(
                    sent,
                    refusal -> publisher.apply(
                            new JobEnded(fitted.job(), fitted.attempt(), true, String.valueOf(refusal.getMessage()))));
        } catch (UnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            JobEnded ended = JobEnded.of(fitted.job(), fitted.attempt(), e);
            if (ended.failed()) {
                LOG.errorf(e, "Projecting %s failed for %s at origin %d", method, label.population(), label.origin());
            }
            clock.ended(method, ended);
            return publisher.apply(ended);
        }
    }
}
