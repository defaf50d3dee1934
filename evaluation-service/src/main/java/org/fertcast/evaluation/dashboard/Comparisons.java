package org.fertcast.evaluation.dashboard;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.score.Scoreboard;
import org.fertcast.demography.score.Scores;
import org.fertcast.demography.score.Scoring;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.Runs;
import org.fertcast.evaluation.score.ScoreCards;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;

/** The comparison of methods over a whole release. It reads every backtest's card, so it is kept until more are scored. */
@Singleton
final class Comparisons {
    private static final Logger LOG = Logger.getLogger(Comparisons.class);

    /** One takes about 3 MB for a release like HFD's. */
    private static final long CACHED_BYTES = 128L << 20;
    /** Counted as the least for each, which bounds the number of small ones. */
    private static final long LEAST_BYTES = 1 << 20;

    /**
     * Scores on the cases that the methods share.
     *
     * @param warned by method, the count of its backtests that carry a warning
     */
    record Comparison(Scores scores, int horizon, Map<String, Long> warned) {}

    /** The plan's revision and the count of its scored backtests only rise, so together they name a state of the run. */
    private record Progress(int revision, long settled) {}

    private record Key(String release, Progress progress, Measure measure, Set<String> methods) {}

    private final EvaluationStore store;
    private final Runs runs;
    private final ScoreCards cards;
    private final Cache<Key, Comparison> cache = Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .<Key, Comparison>weigher((key, kept) -> (int)
                    Math.min(CACHED_BYTES, Math.max(LEAST_BYTES, kept.scores().bytes())))
            .build();
    private List<Key> prepared = List.of();

    Comparisons(EvaluationStore store, Runs runs, ScoreCards cards) {
        this.store = store;
        this.runs = runs;
        this.cards = cards;
    }

    /** No methods means all that run at every origin. */
    Comparison of(ReleasePublished release, Measure measure, Set<String> methods) {
        Key key = new Key(
                release.id(), progress(release), measure, methods.isEmpty() ? JobFilter.routineMethods() : methods);
        return cache.get(
                key,
                missing -> Objects.requireNonNull(compare(release, List.of(key)).get(key)));
    }

    /** Spares the first reader the wait, once the run of the release that opens by default has finished. */
    @Scheduled(
            every = "5s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void prepare() {
        try {
            store.catalog().currentReleases().stream()
                    .limit(1)
                    .filter(this::isFinished)
                    .forEach(this::prepare);
        } catch (UnavailableException e) {
            LOG.debug("Comparisons wait for the database", e);
        }
    }

    /** Once for each state of the run: those of a large release may not all stay in the cache. */
    private synchronized void prepare(ReleasePublished release) {
        Progress progress = progress(release);
        List<Key> keys = Scoring.MEASURES.stream()
                .map(measure -> new Key(release.id(), progress, measure, JobFilter.routineMethods()))
                .toList();
        if (!keys.equals(prepared)) {
            cache.putAll(compare(release, keys));
            prepared = keys;
        }
    }

    /** In one reading of the cards, for keys that differ only in their measure. */
    private Map<Key, Comparison> compare(ReleasePublished release, List<Key> keys) {
        Set<String> methods = keys.get(0).methods();
        List<RunJob> jobs = runs.jobs(release.id(), JobFilter.backtests(Set.of(), methods, null));
        Scoreboard board = Scoreboard.of(
                cards.byPopulation(release, jobs, Scoring.Scope.ALL),
                methods,
                keys.stream().map(Key::measure).collect(Collectors.toSet()),
                Projector.LONGEST_HORIZON,
                null);
        Map<String, Long> warned = warned(release, methods);
        return keys.stream()
                .collect(Collectors.toMap(
                        key -> key, key -> new Comparison(board.scores(key.measure(), null), board.horizon(), warned)));
    }

    private Map<String, Long> warned(ReleasePublished release, Set<String> methods) {
        Map<String, Long> counts = new TreeMap<>();
        store.database()
                .call(transaction -> transaction.list(
                        """
                        select subject, count(*) from active_job join result using (job)
                        where release = ? and kind = 'BACKTEST' and subject = any (?) and label like '%"warning":"%'
                        group by subject""", row -> Map.entry(row.getString(1), row.getLong(2)), release.id(), methods))
                .forEach(count -> counts.put(count.getKey(), count.getValue()));
        return counts;
    }

    private Progress progress(ReleasePublished release) {
        return store.database()
                .call(transaction -> transaction.first(
                        "select max(revision), count(*) filter (where settled) from run_job where release = ? and kind = 'BACKTEST'",
                        row -> new Progress(row.getInt(1), row.getLong(2)),
                        release.id()))
                .orElseThrow();
    }

    private boolean isFinished(ReleasePublished release) {
        return store.database()
                .call(transaction -> transaction.first(
                        "select finished_at is not null from run where release = ? order by revision desc limit 1",
                        row -> row.getBoolean(1),
                        release.id()))
                .orElse(false);
    }
}
