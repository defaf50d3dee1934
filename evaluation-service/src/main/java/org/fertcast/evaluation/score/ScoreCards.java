package org.fertcast.evaluation.score;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scoring;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.ResultRepository;
import org.fertcast.evaluation.store.ScoreRepository;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.access.Place;
import org.fertcast.support.catalog.Catalog;

/** The score cards of a run's forecasts: the stored ones, or new ones for other ages and for issued forecasts. */
@Singleton
public final class ScoreCards {
    private static final long CACHED_BYTES = 48L << 20;

    private record Key(String job, String observed, Scoring.Scope scope) {}

    private final ScoreRepository scores;
    private final ResultRepository results;
    private final Catalog catalog;

    /** Keyed by content, so nothing in it goes stale. */
    private final Cache<Key, Parameters> cache = Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .<Key, Parameters>weigher((key, card) -> card.bytes())
            .build();

    ScoreCards(ScoreRepository scores, ResultRepository results, Catalog catalog) {
        this.scores = scores;
        this.results = results;
        this.catalog = catalog;
    }

    /** Of those jobs that have a result. Each population's are fetched when the stream comes to them. */
    public Stream<List<ScoreCard>> byPopulation(ReleasePublished release, List<RunJob> jobs, Scoring.Scope scope) {
        return jobs.stream()
                .collect(Collectors.groupingBy(RunJob::population, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(own -> List.copyOf(of(Catalog.entry(release, own.getKey()), own.getValue(), scope)
                        .values()));
    }

    /** The cards of one population's jobs that have a result, in the jobs' order. */
    public Map<RunJob, ScoreCard> of(ReleasePublished.Entry entry, List<RunJob> jobs, Scoring.Scope scope) {
        Map<Key, Parameters> found = cache.getAll(
                jobs.stream()
                        .filter(RunJob::hasResult)
                        .map(job -> new Key(job.id(), entry.hash(), scope))
                        .toList(),
                missing -> load(entry, missing.stream().map(Key::job).toList(), scope));
        Map<RunJob, ScoreCard> cards = new LinkedHashMap<>();
        for (RunJob job : jobs) {
            Parameters card = found.get(new Key(job.id(), entry.hash(), scope));
            if (card != null) {
                cards.put(job, ScoreCard.of(job.population(), job.subject(), job.origin(), card));
            }
        }
        return cards;
    }

    private Map<Key, Parameters> load(ReleasePublished.Entry entry, List<String> jobs, Scoring.Scope scope) {
        Function<String, Key> key = job -> new Key(job, entry.hash(), scope);
        Map<Key, Parameters> found = new HashMap<>();
        if (scope.equals(Scoring.Scope.ALL)) {
            scores.find(jobs, entry.hash()).forEach(row -> found.put(key.apply(row.job()), row.parameters()));
        }
        results.computed(jobs.stream()
                        .filter(job -> !found.containsKey(key.apply(job)))
                        .toList())
                .forEach(row -> {
                    Place.checkAwaited();
                    found.put(
                            key.apply(row.job()),
                            Scoring.score(row.forecast(), catalog.load(entry), scope)
                                    .parameters());
                });
        return found;
    }
}
