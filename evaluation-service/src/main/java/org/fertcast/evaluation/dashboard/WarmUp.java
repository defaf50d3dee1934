package org.fertcast.evaluation.dashboard;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.Metrics;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.TotalsTable;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.RunProgress;
import org.fertcast.evaluation.store.ResultRepository;
import org.fertcast.evaluation.summary.Averages;
import org.fertcast.evaluation.summary.BacktestSummaries;
import org.fertcast.events.Label;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jboss.logging.Logger;

/**
 * Reads what the dashboard opens on, once after each start, so that its first requests find their classes loaded and their
 * summaries in memory. The service is ready when that is done, or has taken too long.
 */
@Readiness
@Singleton
public final class WarmUp implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(WarmUp.class);
    private static final long LONGEST_SECONDS = 8;

    private final Catalog catalog;
    private final RunProgress progress;
    private final Overview overview;
    private final BacktestSummaries summaries;
    private final ResultRepository results;
    private final ObjectMapper json;
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();

    WarmUp(
            Catalog catalog,
            RunProgress progress,
            Overview overview,
            BacktestSummaries summaries,
            ResultRepository results,
            ObjectMapper json) {
        this.catalog = catalog;
        this.progress = progress;
        this.overview = overview;
        this.summaries = summaries;
        this.results = results;
        this.json = json;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("Warm-up").status(done.isDone()).build();
    }

    void start(@Observes StartupEvent event) {
        var unused = done.completeOnTimeout(false, LONGEST_SECONDS, TimeUnit.SECONDS);
        Thread thread = new Thread(this::run, "fertcast-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            for (ReleasePublished release :
                    catalog.currentReleases().stream().limit(1).toList()) {
                read(release);
            }
        } catch (IOException | RuntimeException e) {
            LOG.debug("The warm-up was cut short", e);
        } finally {
            done.complete(true);
        }
    }

    private void read(ReleasePublished release) throws IOException {
        String method = Methods.preferred().id();
        Overview.Current current = overview.current(release.id(), method, Evidence.ALL);
        CsvOutput.write(
                overview.table(release, current, method, Evidence.ALL, Overview.defaultYear(release)),
                Writer.nullWriter());
        json.writeValue(Writer.nullWriter(), progress.of(release.id()));
        for (Measure measure : Scoring.MEASURES) {
            summaries.ofFinished(release, measure).ifPresent(view -> {
                Averages unused = view.averages().apply(JobFilter.routineMethods());
            });
        }
        summaries
                .ofFinished(release, Measure.TFR)
                .ifPresent(view -> view.sums()
                        .apply(1)
                        .values()
                        .forEach(sums -> sums.scores(method, JobFilter.routineMethods(), Metrics.ids())));
        for (RunJob job : current.jobs().values().stream().limit(1).toList()) {
            List<Forecast> found = results.forecast(job.id()).stream().toList();
            CsvOutput.write(
                    ForecastTable.of(
                            found.stream(), new ForecastTable.Filter(Set.of(), Projector.DEFAULT_HORIZON, null, null)),
                    Writer.nullWriter());
            CsvOutput.write(
                    TotalsTable.of(Stream.of(catalog.load(release, job.population())), Set.of(), null),
                    Writer.nullWriter());
            summaries.ofPopulation(release, job.population(), Measure.TFR);
            json.writeValue(
                    Writer.nullWriter(),
                    List.of(
                            job,
                            found.stream()
                                    .map(one -> Label.of(one.provenance()))
                                    .toList()));
        }
    }
}
