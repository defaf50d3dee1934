package org.fertcast.evaluation.metrics;

import io.quarkus.arc.All;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.vertx.core.Context;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Refreshes the gauges only when {@code /q/metrics} is requested, so that they cost nothing if nobody reads them. */
@Singleton
final class Surveys {
    private static final Logger LOG = Logger.getLogger(Surveys.class);

    /**
     * How long a request for metrics waits for the surveys, which read the gauges' values from Kafka and PostgreSQL. A
     * slower survey's values appear in the next response.
     */
    private static final long WAIT_MS = 2000;

    private final List<Survey> surveys;
    private final Map<Survey, CompletableFuture<Void>> running = new HashMap<>();

    Surveys(@All List<Survey> surveys) {
        this.surveys = surveys;
    }

    void install(@Observes Router router) {
        router.get("/q/metrics")
                .order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT + 1)
                .handler(this::refreshFirst);
    }

    private void refreshFirst(RoutingContext request) {
        Context context = request.vertx().getOrCreateContext();
        io.vertx.core.Future.fromCompletionStage(
                        refresh().completeOnTimeout(null, WAIT_MS, TimeUnit.MILLISECONDS), context)
                .onComplete(outcome -> request.next());
    }

    private synchronized CompletableFuture<Void> refresh() {
        running.values().removeIf(CompletableFuture::isDone);
        return CompletableFuture.allOf(surveys.stream()
                .map(survey -> running.computeIfAbsent(survey, Surveys::start))
                .toArray(CompletableFuture<?>[]::new));
    }

    private static CompletableFuture<Void> start(Survey survey) {
        return CompletableFuture.runAsync(() -> run(survey), task -> {
            Thread thread = new Thread(task, "fertcast-survey");
            thread.setDaemon(true);
            thread.start();
        });
    }

    private static void run(Survey survey) {
        try {
            survey.refresh();
        } catch (ExecutionException | RuntimeException e) {
            LOG.warnf("%s has no metrics this time: %s", survey.getClass().getSimpleName(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
