package org.fertcast.evaluation.summary;

import static org.fertcast.evaluation.store.Await.await;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.score.CaseSums;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scoring;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.PlanState;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.RunRepository;
import org.fertcast.evaluation.score.ScoreCards;
import org.fertcast.evaluation.store.StoredSummaries;
import org.fertcast.evaluation.store.SummaryRepository;
import org.fertcast.events.EventJson;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleasePublished;

/**
 * Computes and stores summaries of each release's backtests that saw no data after their origin. Each population's
 * summed errors ({@link CaseSums}) and each release's {@link Averages} are stored under the hash of the score cards
 * (each forecast's errors) behind them, so an update recomputes only the summaries whose cards changed.
 */
@Singleton
public final class BacktestSummaries {
    private static final String INDEX = "backtests.1";
    private static final String OUTLINE = "outline.1";
    private static final String JSON = "json";

    /**
     * The number of subsets of the methods for which average backtest scores are precomputed, besides the full set of
     * methods that run on every release.
     */
    private static final int PREPARED_SETS = 5;

    /**
     * The approximate limit on the number of backtests whose errors one HTTP request sums while a release's jobs are
     * still running.
     */
    private static final int MOST_CARDS_ON_REQUEST = 20_000;

    /**
     * The summarised backtests of one release for one measure.
     *
     * @param warned for each method, the number of its backtests that carry a warning
     * @param leftOut the number of populations that are left out because the run is large and still in progress
     * @param averages gives the scores, averaged over populations, for a set of methods that are compared
     * @param sums gives every population's errors, summed over origins, at a horizon, in the order of the populations'
     *     codes
     */
    public record View(
            int horizon,
            Map<String, Long> warned,
            int leftOut,
            Function<Set<String>, Averages> averages,
            IntFunction<Map<String, CaseSums>> sums) {}

    record Part(String population, String hash, int horizon) {}

    /**
     * Lists the stored sums of backtest errors for one release of the data. It is valid while
     * {@link PlanState#backtestVersion} equals its version.
     */
    record Index(String version, String hash, List<Part> parts, Outline outline, Map<String, Long> warned) {}

    private final RunRepository runs;
    private final ScoreCards cards;
    private final StoredSummaries summaries;
    private final Cache<List<String>, Index> indexes =
            Caffeine.newBuilder().maximumSize(8).build();
    private final Cache<List<String>, Averages> averages =
            Caffeine.newBuilder().maximumSize(48).build();

    BacktestSummaries(RunRepository runs, ScoreCards cards, StoredSummaries summaries) {
        this.runs = runs;
        this.cards = cards;
        this.summaries = summaries;
    }

    public View of(ReleasePublished release, Measure measure) {
        return ofFinished(release, measure).orElseGet(() -> soFar(release, measure));
    }

    /**
     * Returns the summed and averaged backtest errors for one measure in a release of the data, or empty if the
     * release's jobs have not finished.
     */
    public Optional<View> ofFinished(ReleasePublished release, Measure measure) {
        PlanState plan = await(runs.plan(release.id()));
        if (!plan.finished()) {
            return Optional.empty();
        }
        Index index = index(release, plan);
        return Optional.of(new View(
                index.outline().horizon(),
                index.warned(),
                0,
                compared -> averages(release, index, measure, index.outline().closure(measure, compared)),
                horizon -> sums(release, index, measure, horizon)));
    }

    /** Computes and stores any sums and averages of backtest errors that are missing for this release of the data. */
    public void prepare(ReleasePublished release) {
        index(release, await(runs.plan(release.id())));
    }

    /** Returns the sums of one population's backtest scores, by horizon. */
    public List<CaseSums> ofPopulation(ReleasePublished release, String population, Measure measure) {
        return CaseSums.byHorizon(cards(release, Set.of(population)).getOrDefault(population, List.of()), measure);
    }

    private View soFar(ReleasePublished release, Measure measure) {
        List<RunRepository.Backtests> all = await(runs.backtests(release.id())).stream()
                .filter(own -> own.scored() > 0)
                .toList();
        Map<String, List<CaseSums>> read = new LinkedHashMap<>();
        long count = 0;
        for (List<RunRepository.Backtests> page : pages(all)) {
            if (count < MOST_CARDS_ON_REQUEST) {
                Map<String, List<ScoreCard>> found = cards(release, codes(page));
                page.forEach(own -> read.put(
                        own.population(),
                        CaseSums.byHorizon(found.getOrDefault(own.population(), List.of()), measure)));
                count +=
                        page.stream().mapToLong(RunRepository.Backtests::scored).sum();
            }
        }
        Outline outline =
                read.values().stream().map(own -> Outline.of(measure, own)).reduce(Outline.EMPTY, Outline::with);
        IntFunction<Map<String, CaseSums>> sums = horizon -> read.entrySet().stream()
                .filter(own -> horizon <= own.getValue().size())
                .collect(Collectors.toMap(
                        Map.Entry::getKey, own -> own.getValue().get(horizon - 1), (a, b) -> a, LinkedHashMap::new));
        return new View(
                outline.horizon(),
                await(runs.warnedBacktests(release.id())),
                all.size() - read.size(),
                compared -> new Averages(average(List.of(outline.closure(measure, compared)), outline.horizon(), sums)
                        .get(0)),
                sums);
    }

    private Index index(ReleasePublished release, PlanState plan) {
        return indexes.get(
                List.of(release.id(), plan.backtestVersion()),
                key -> summaries
                        .find(release.id(), INDEX)
                        .map(stored -> EventJson.parse(stored.text(JSON), Index.class))
                        .filter(stored -> stored.version().equals(plan.backtestVersion()))
                        .orElseGet(() -> build(release, plan)));
    }

    private Index build(ReleasePublished release, PlanState plan) {
        List<RunRepository.Backtests> all = await(runs.backtests(release.id()));
        Digest digest = new Digest();
        all.forEach(own -> digest.add(own.population()).add(own.hash()));
        String hash = digest.hex();
        List<String> keys = all.stream().map(RunRepository.Backtests::hash).toList();
        summaries.use(
                release.id(), Stream.concat(Stream.of(hash), keys.stream()).toList());
        Index shared = summaries
                .find(hash, INDEX)
                .map(stored -> EventJson.parse(stored.text(JSON), Index.class))
                .orElseGet(() -> summarise(release, hash, all, summaries.find(keys, OUTLINE)));
        Index index = new Index(plan.backtestVersion(), hash, shared.parts(), shared.outline(), shared.warned());
        summaries.save(List.of(json(release.id(), INDEX, index)));
        return index;
    }

    private Index summarise(
            ReleasePublished release, String hash, List<RunRepository.Backtests> all, Map<String, Parameters> known) {
        Map<String, Outline> outlines = new HashMap<>();
        known.forEach((key, stored) -> outlines.put(key, EventJson.parse(stored.text(JSON), Outline.class)));
        for (List<RunRepository.Backtests> page :
                pages(all.stream().filter(own -> !known.containsKey(own.hash())).toList())) {
            Map<String, List<ScoreCard>> found = cards(release, codes(page));
            List<SummaryRepository.Summary> rows = new ArrayList<>();
            page.forEach(own -> outlines.put(
                    own.hash(), summarise(own.hash(), found.getOrDefault(own.population(), List.of()), rows)));
            summaries.save(rows);
        }
        List<Part> parts = new ArrayList<>();
        Outline outline = Outline.EMPTY;
        for (RunRepository.Backtests own : all) {
            Outline ofOne = Objects.requireNonNull(outlines.get(own.hash()));
            parts.add(new Part(own.population(), own.hash(), ofOne.horizon()));
            outline = outline.with(ofOne);
        }
        Index index = new Index("", hash, parts, outline, new TreeMap<>(await(runs.warnedBacktests(release.id()))));
        for (Measure measure : Scoring.MEASURES) {
            saveAverages(release, index, measure, likelySets(outline, measure));
        }
        summaries.save(List.of(json(hash, INDEX, index)));
        return index;
    }

    /**
     * Sums one population's backtest errors over origins, adds the resulting summaries to {@code rows}, and returns
     * which horizons and methods they cover.
     */
    private static Outline summarise(String hash, List<ScoreCard> all, List<SummaryRepository.Summary> rows) {
        Outline outline = Outline.EMPTY;
        for (Measure measure : Scoring.MEASURES) {
            List<CaseSums> byHorizon = CaseSums.byHorizon(all, measure);
            for (int h = 1; h <= byHorizon.size(); h++) {
                rows.add(new SummaryRepository.Summary(
                        hash, sumsName(measure, h), byHorizon.get(h - 1).parameters()));
            }
            outline = outline.with(Outline.of(measure, byHorizon));
        }
        rows.add(json(hash, OUTLINE, outline));
        return outline;
    }

    /**
     * Returns the sets of methods whose backtests users are likely to compare. The first holds all the methods that are
     * backtested by default. The others are the largest sets of methods that were scored on the same population, origin
     * and horizon, which users get by leaving out methods that have few scores.
     */
    private static List<Set<String>> likelySets(Outline outline, Measure measure) {
        Set<String> routine = JobFilter.routineMethods();
        Stream<Set<String>> narrower = outline.sets(measure).stream()
                .sorted(Comparator.<List<String>>comparingInt(set -> -set.size())
                        .thenComparing(Object::toString))
                .map(set -> set.stream().filter(routine::contains).collect(Collectors.toSet()));
        return Stream.concat(Stream.of(routine), narrower)
                .map(set -> outline.closure(measure, set))
                .distinct()
                .limit(1 + PREPARED_SETS)
                .toList();
    }

    private Averages averages(ReleasePublished release, Index index, Measure measure, Set<String> methods) {
        String name = averagesName(measure, methods);
        return averages.get(
                List.of(index.hash(), name),
                key -> new Averages(summaries
                        .find(index.hash(), name)
                        .orElseGet(() -> saveAverages(release, index, measure, List.of(methods))
                                .get(0))));
    }

    private List<Parameters> saveAverages(
            ReleasePublished release, Index index, Measure measure, List<Set<String>> sets) {
        List<Parameters> made =
                average(sets, index.outline().horizon(), horizon -> sums(release, index, measure, horizon));
        summaries.save(IntStream.range(0, sets.size())
                .mapToObj(i ->
                        new SummaryRepository.Summary(index.hash(), averagesName(measure, sets.get(i)), made.get(i)))
                .toList());
        return made;
    }

    private static List<Parameters> average(
            List<Set<String>> sets, int longest, IntFunction<Map<String, CaseSums>> sums) {
        List<Averages.Builder> builders =
                sets.stream().map(Averages.Builder::new).toList();
        for (int horizon = 1; horizon <= longest; horizon++) {
            List<CaseSums> populations = List.copyOf(sums.apply(horizon).values());
            builders.forEach(builder -> builder.addHorizon(populations));
        }
        return builders.stream().map(Averages.Builder::build).toList();
    }

    /**
     * Returns each population's backtest errors at one horizon, summed over origins. A stored sum that was deleted
     * meanwhile is recomputed from the single backtests' scores, so that no population is silently left out.
     */
    private Map<String, CaseSums> sums(ReleasePublished release, Index index, Measure measure, int horizon) {
        List<Part> parts =
                index.parts().stream().filter(part -> horizon <= part.horizon()).toList();
        Map<String, Parameters> stored =
                summaries.find(parts.stream().map(Part::hash).toList(), sumsName(measure, horizon));
        Map<String, CaseSums> sums = new LinkedHashMap<>();
        for (Part part : parts) {
            Optional.ofNullable(stored.get(part.hash()))
                    .map(CaseSums::of)
                    .or(() -> ofPopulation(release, part.population(), measure).stream()
                            .skip(horizon - 1L)
                            .findFirst())
                    .ifPresent(own -> sums.put(part.population(), own));
        }
        return sums;
    }

    private Map<String, List<ScoreCard>> cards(ReleasePublished release, Set<String> populations) {
        List<RunJob> jobs = await(runs.jobs(
                        release.id(), new JobFilter(Set.of(JobKind.BACKTEST), populations, Set.of(), null), Set.of()))
                .stream()
                .filter(job -> job.evidence() == null)
                .toList();
        return cards.of(release, jobs, Scoring.Scope.ALL).stream()
                .collect(Collectors.groupingBy(ScoreCard::population));
    }

    private static List<List<RunRepository.Backtests>> pages(List<RunRepository.Backtests> all) {
        return ScoreCards.pages(all, own -> (int) own.scored());
    }

    private static Set<String> codes(List<RunRepository.Backtests> page) {
        return page.stream().map(RunRepository.Backtests::population).collect(Collectors.toSet());
    }

    private static SummaryRepository.Summary json(String key, String name, Record content) {
        return new SummaryRepository.Summary(
                key,
                name,
                Parameters.builder().put(JSON, EventJson.text(content)).build());
    }

    private static String sumsName(Measure measure, int horizon) {
        return "sums.1/" + measure.id() + "/" + horizon;
    }

    private static String averagesName(Measure measure, Set<String> methods) {
        return "averages.1/" + measure.id() + "/" + String.join(",", methods);
    }
}
