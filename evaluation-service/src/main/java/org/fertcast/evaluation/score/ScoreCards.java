package org.fertcast.evaluation.score;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scoring;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.Results;
import org.fertcast.evaluation.store.Sessions;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;

/** The score cards of a run's forecasts: the stored ones, or new ones for other ages and for issued forecasts. */
@Singleton
public final class ScoreCards {
    private static final long CACHED_BYTES = 96L << 20;

    private record Key(String job, String observed, Scoring.Scope scope) {}

    private final Sessions sessions;
    private final Results results;
    private final Catalog catalog;

    /** Keyed by content, so nothing in it goes stale. */
    private final Cache<Key, ScoreCard> cache = Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .<Key, ScoreCard>weigher((key, card) -> card.parameters().bytes())
            .build();

    ScoreCards(Sessions sessions, Results results, EvaluationStore store) {
        this.sessions = sessions;
        this.results = results;
        this.catalog = store.catalog();
    }

    /** Of those jobs that have a result. Each population's are fetched when the stream comes to them. */
    public Stream<List<ScoreCard>> byPopulation(ReleasePublished release, List<RunJob> jobs, Scoring.Scope scope) {
        return jobs.stream()
                .filter(RunJob::hasResult)
                .collect(Collectors.groupingBy(RunJob::population, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(own -> List.copyOf(of(Catalog.entry(release, own.getKey()), own.getValue(), scope)));
    }

    private Collection<ScoreCard> of(ReleasePublished.Entry entry, List<RunJob> jobs, Scoring.Scope scope) {
        Map<String, RunJob> byId = jobs.stream().collect(Collectors.toMap(RunJob::id, job -> job));
        return cache.getAll(
                        jobs.stream()
                                .map(job -> new Key(job.id(), entry.hash(), scope))
                                .toList(),
                        missing -> {
                            List<String> ids = missing.stream().map(Key::job).toList();
                            Map<Key, ScoreCard> found = new HashMap<>();
                            if (scope.equals(Scoring.Scope.ALL)) {
                                stored(ids, entry.hash())
                                        .forEach(row -> found.put(
                                                new Key(row.job, entry.hash(), scope),
                                                row.card(Objects.requireNonNull(byId.get(row.job)))));
                            }
                            List<String> unscored = missing.stream()
                                    .filter(key -> !found.containsKey(key))
                                    .map(Key::job)
                                    .toList();
                            if (!unscored.isEmpty()) {
                                Population observed = catalog.load(entry);
                                results.computed(unscored)
                                        .forEach(row -> found.put(
                                                new Key(row.job(), entry.hash(), scope),
                                                Scoring.score(row.forecast(), observed, scope)));
                            }
                            return found;
                        })
                .values();
    }

    private List<ScoreRow> stored(List<String> jobs, String observed) {
        return sessions.call(session -> session.createSelectionQuery(
                        "from ScoreRow where observed = :observed and job in :jobs and data is not null",
                        ScoreRow.class)
                .setParameter("observed", observed)
                .setParameter("jobs", jobs)
                .getResultList());
    }
}
