package org.fertcast.evaluation.score;

import static org.fertcast.evaluation.store.Await.await;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scoring;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.ScoreRepository;
import org.fertcast.evaluation.store.ScoreRow;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.access.RequestPermit;
import org.fertcast.support.catalog.Catalog;

/**
 * Supplies the score cards (the errors by horizon) of a run's forecasts. Stored cards are used where they exist; cards
 * for a chosen range of ages, and for the forecasts that earlier releases published, are computed on request.
 */
@Singleton
public final class ScoreCards {
    private static final long CACHED_BYTES = 48L << 20;

    /**
     * Forecasts' stored errors are read for a batch of populations at a time. A batch is full when it has this many
     * forecasts.
     */
    private static final int PAGE = 400;

    private record Key(ScoreRow.Key stored, Scoring.Scope scope) {}

    private final ScoreRepository scores;
    private final StoredResults results;
    private final Catalog catalog;

    /**
     * The cache of forecasts' errors that were computed on request. It is keyed by the job, the hash of the
     * observations and what is scored, so no entry can go stale.
     */
    private final Cache<Key, Parameters> cache = Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .<Key, Parameters>weigher((key, card) -> card.bytes())
            .build();

    ScoreCards(ScoreRepository scores, StoredResults results, Catalog catalog) {
        this.scores = scores;
        this.results = results;
        this.catalog = catalog;
    }

    /**
     * Returns the score cards (each forecast's errors by horizon) of the jobs that have a result, as one list for each
     * population. The stream loads them lazily, a few populations at a time.
     */
    public Stream<List<ScoreCard>> byPopulation(ReleasePublished release, List<RunJob> jobs, Scoring.Scope scope) {
        Map<String, List<RunJob>> byPopulation = jobs.stream()
                .collect(Collectors.groupingBy(RunJob::population, LinkedHashMap::new, Collectors.toList()));
        return pages(List.copyOf(byPopulation.values()), List::size).stream()
                .flatMap(page -> of(release, page.stream().flatMap(List::stream).toList(), scope).stream()
                        .collect(Collectors.groupingBy(ScoreCard::population, LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream());
    }

    /**
     * Splits the populations into batches for loading their forecasts' errors. A batch has enough forecasts to be worth
     * one SQL statement, but still fits in memory.
     */
    public static <T> List<List<T>> pages(List<T> populations, ToIntFunction<T> cards) {
        List<List<T>> pages = new ArrayList<>();
        int held = PAGE;
        for (T population : populations) {
            if (held >= PAGE) {
                pages.add(new ArrayList<>());
                held = 0;
            }
            pages.get(pages.size() - 1).add(population);
            held += Math.max(1, cards.applyAsInt(population));
        }
        return pages;
    }

    /**
     * Returns the score cards (each forecast's errors by horizon) of the jobs that have a result, in the order of the
     * jobs.
     */
    public List<ScoreCard> of(ReleasePublished release, List<RunJob> all, Scoring.Scope scope) {
        List<RunJob> jobs = all.stream().filter(RunJob::hasResult).toList();
        Map<String, ReleasePublished.Entry> entries = new HashMap<>();
        jobs.forEach(job -> entries.put(job.id(), Catalog.entry(release, job.population())));
        Function<String, Key> key = job -> new Key(
                new ScoreRow.Key(job, Objects.requireNonNull(entries.get(job)).hash()), scope);

        Map<String, Parameters> found = new HashMap<>();
        cache.getAllPresent(entries.keySet().stream().map(key).toList())
                .forEach((known, card) -> found.put(known.stored().job(), card));
        if (scope.equals(Scoring.Scope.ALL) && found.size() < entries.size()) {
            await(scores.find(
                            entries.keySet().stream().map(key).map(Key::stored).toList()))
                    .forEach(row -> found.put(row.key().job(), row.parameters()));
        }
        results.computed(entries.keySet().stream()
                        .filter(job -> !found.containsKey(job))
                        .toList())
                .forEach(row -> {
                    RequestPermit.checkAwaited();
                    Population observed = catalog.load(Objects.requireNonNull(entries.get(row.job())));
                    found.put(
                            row.job(),
                            cache.get(
                                    key.apply(row.job()),
                                    missing -> Scoring.score(row.forecast(), observed, scope)
                                            .parameters()));
                });
        return jobs.stream()
                .flatMap(job -> Stream.ofNullable(found.get(job.id()))
                        .map(card -> ScoreCard.of(job.population(), job.subject(), job.origin(), card)))
                .toList();
    }
}
