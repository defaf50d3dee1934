package org.fertcast.evaluation.summary;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.evaluation.store.StoredSummaries;
import org.fertcast.evaluation.store.SummaryRepository;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;

/**
 * Loads the {@link Headline}s (TFR, mean age and births by year) of thousands of populations at once. A headline that
 * is not yet stored is computed and stored on request.
 */
@Singleton
public final class StoredHeadlines {
    private static final String NAME = "headline.1";

    private final StoredSummaries summaries;
    private final StoredResults results;
    private final Catalog catalog;

    /**
     * The cache of headlines (TFR, mean age and births by year), keyed by job id or by the hash of the observations, so
     * no entry can go stale. A forecast's headline takes about 2.3 kB.
     */
    private final Cache<String, Headline> cache =
            Caffeine.newBuilder().maximumSize(24_000).build();

    StoredHeadlines(StoredSummaries summaries, StoredResults results, Catalog catalog) {
        this.summaries = summaries;
        this.results = results;
        this.catalog = catalog;
    }

    /**
     * Returns the headlines (TFR, mean age and births by year) of a forecast and of its population's last observed
     * year, for the scorer to save while it has both loaded.
     */
    public static List<SummaryRepository.Summary> of(String job, Forecast forecast, String hash, Population observed) {
        return List.of(
                new SummaryRepository.Summary(job, NAME, Headline.of(forecast)),
                new SummaryRepository.Summary(hash, NAME, Headline.of(observed)));
    }

    /** Returns the headlines (TFR, mean age and births by year) of the forecast jobs that have a result, by job id. */
    public Map<String, Headline> ofForecasts(Collection<RunJob> jobs) {
        return get(
                jobs.stream().filter(RunJob::hasResult).map(RunJob::id).toList(),
                missing -> results.computed(missing)
                        .map(row -> new SummaryRepository.Summary(row.job(), NAME, Headline.of(row.forecast()))));
    }

    /**
     * Returns the TFR, mean age and births of each population's last observed year, by the hash of the population's
     * observations.
     */
    public Map<String, Headline> ofLastYears(List<ReleasePublished.Entry> populations) {
        return get(populations.stream().map(ReleasePublished.Entry::hash).toList(), missing -> {
            Set<String> wanted = Set.copyOf(missing);
            return populations.stream()
                    .filter(entry -> wanted.contains(entry.hash()))
                    .map(entry -> new SummaryRepository.Summary(entry.hash(), NAME, Headline.of(catalog.load(entry))));
        });
    }

    private Map<String, Headline> get(
            List<String> keys, Function<List<String>, Stream<SummaryRepository.Summary>> make) {
        return cache.getAll(keys, uncached -> {
            Map<String, Headline> found = new HashMap<>();
            List<String> wanted = List.copyOf(uncached);
            summaries.find(wanted, NAME).forEach((key, stored) -> found.put(key, new Headline(stored)));
            List<SummaryRepository.Summary> made = make.apply(wanted.stream()
                            .filter(key -> !found.containsKey(key))
                            .toList())
                    .toList();
            summaries.save(made);
            made.forEach(one -> found.put(one.key(), new Headline(one.content())));
            return found;
        });
    }
}
