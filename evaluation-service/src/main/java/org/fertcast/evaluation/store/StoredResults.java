package org.fertcast.evaluation.store;

import static org.fertcast.evaluation.store.Await.await;

import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.events.EventJson;
import org.fertcast.events.Label;

/** Loads and decodes jobs' results on the caller's thread, which it blocks. Decoding is too slow for an event loop. */
@Singleton
public final class StoredResults {
    private static final int PAGE = 64;

    private final ResultRepository results;

    StoredResults(ResultRepository results) {
        this.results = results;
    }

    /** Returns the results of those jobs that were computed, in the given order. The stream loads them page by page. */
    public Stream<ResultRow> computed(List<String> jobs) {
        return IntStream.range(0, (jobs.size() + PAGE - 1) / PAGE)
                .mapToObj(page -> jobs.subList(page * PAGE, Math.min(jobs.size(), (page + 1) * PAGE)))
                .flatMap(page -> await(results.computed(page)).stream()
                        .sorted(Comparator.comparingInt(row -> page.indexOf(row.job()))));
    }

    /**
     * Returns the labels (population, origin, method and warnings) of the stored forecasts of these jobs, in no
     * particular order.
     */
    public List<Label> labels(List<String> jobs) {
        return await(results.labels(jobs)).stream()
                .map(json -> EventJson.parse(json, Label.class))
                .toList();
    }

    public Optional<Forecast> forecast(String job) {
        return computed(List.of(job)).findFirst().map(ResultRow::forecast);
    }

    public Optional<FittedMethod> fit(String job) {
        return await(results.fit(job)).map(MethodFitRow::fit);
    }
}
