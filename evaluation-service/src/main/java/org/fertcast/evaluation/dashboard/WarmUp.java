package org.fertcast.evaluation.dashboard;

import static org.fertcast.evaluation.store.Await.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.projection.Plausibility;
import org.fertcast.demography.score.Metrics;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.TotalsTable;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.RunProgress;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.evaluation.summary.Averages;
import org.fertcast.evaluation.summary.BacktestSummaries;
import org.fertcast.events.Label;
import org.fertcast.events.ProjectionJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.WarmingUp;

/**
 * Warms up the service after startup through {@link WarmingUp}: it loads the data of the dashboard's first view, and
 * computes a throwaway forecast that is made to meet a target, as a user's preview would be.
 */
@Readiness
@Singleton
public final class WarmUp implements HealthCheck {
    private final Catalog catalog;
    private final RunProgress progress;
    private final Overview overview;
    private final BacktestSummaries summaries;
    private final StoredResults results;
    private final ObjectMapper json;
    private final WarmingUp warming = new WarmingUp();

    WarmUp(
            Catalog catalog,
            RunProgress progress,
            Overview overview,
            BacktestSummaries summaries,
            StoredResults results,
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
        return warming.health("Warm-up");
    }

    void start(@Observes StartupEvent event) {
        warming.start(catalog, this::read);
    }

    private void read(ReleasePublished release) throws IOException {
        String method = Methods.preferred().id();
        Overview.Current current = overview.current(release.id(), method, Evidence.ALL);
        CsvOutput.write(
                overview.table(release, current, method, Evidence.ALL, Overview.defaultYear(release)),
                Writer.nullWriter());
        json.writeValue(Writer.nullWriter(), await(progress.of(release.id())));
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
                            found.stream(), new ForecastTable.Filter(Set.of(), Forecaster.DEFAULT_HORIZON, null, null)),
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
            results.fit(job.id()).ifPresent(fitted -> tryTarget(fitted, job));
        }
    }

    private static void tryTarget(FittedMethod fitted, RunJob job) {
        ObjectNode projection =
                JsonNodeFactory.instance.objectNode().put("name", "Trial").put("population", job.population());
        projection
                .putObject("targets")
                .putObject("tfr")
                .put(Integer.toString(job.origin() + Forecaster.DEFAULT_HORIZON), 1.8);
        Forecast moved =
                Forecaster.preview(fitted, ProjectionJson.parse(projection.toString()), Forecaster.DEFAULT_HORIZON);
        var unused = List.of(Plausibility.of(moved), moved.bands(Measure.CFR));
    }
}
