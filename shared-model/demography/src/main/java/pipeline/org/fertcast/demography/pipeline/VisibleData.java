package org.fertcast.demography.pipeline;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.fertcast.demography.check.DataChecks;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.evidence.LaterData;
import org.fertcast.demography.evidence.TfrSeries;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.LaterTfrs;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.TerritoryNotice;
import org.fertcast.demography.region.Parts;
import org.fertcast.demography.sparse.AgePatterns;
import org.fertcast.demography.sparse.SparseHistories;
import org.fertcast.demography.territory.Breaks;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a dataset off at a forecast's origin, and cuts later observations, such as monthly births, off at the last month
 * that the forecast may use. All data reach a fit through this class, so no fit can see later data. After the cut,
 * a history that has breaks is restated onto the territory of the origin year. It is thread-safe.
 */
public final class VisibleData {
    private final Release release;

    /**
     * The populations that pooled methods learn from: those of the release, and those borrowed from another dataset
     * under codes that the release lacks.
     */
    private final Release pooled;

    /**
     * The future numbers of women that the caller supplied, by population code. They apply at any origin, and replace
     * any that came with the dataset.
     */
    private final Map<String, Surface> requestedWomen;

    private final Release borrowed;
    private final Memo memo;
    private final Breaks breaks;
    private final String hierarchyHash;
    private final Map<Cut, String> hashes = new ConcurrentHashMap<>();
    private final Map<Integer, BigInteger> poolSums = new ConcurrentHashMap<>();
    private final Map<Range, List<TfrSeries>> informants = new ConcurrentHashMap<>();
    private final Map<Integer, Map<String, LaterTfrs>> published = new ConcurrentHashMap<>();
    private final Map<Regions, Parts> parts = new ConcurrentHashMap<>();

    private final Map<String, TotalSeries> wholeTotals = new ConcurrentHashMap<>();
    private final Map<Integer, Set<String>> doubtfulWomen = new ConcurrentHashMap<>();
    private final Map<Integer, List<String>> unseenWomen = new ConcurrentHashMap<>();

    private final BirthsOfParts birthsOfParts = new BirthsOfParts();

    private record Cut(String code, int origin) {}

    /**
     * The key under which the fitter of sub-regions, {@link Parts}, is cached. {@code top} is a region that is treated
     * as having none above it, or null for the full hierarchy of regions.
     */
    private record Regions(
            Range years,
            @Nullable Range ages,
            Migration migration,
            @Nullable String top) {}

    /**
     * Wraps a dataset, so that it can be cut off at any origin. Methods that learn from many populations also learn
     * from the populations of a second dataset, {@code borrowed}. Where both datasets have a population with the same
     * code, the one in {@code release} is used.
     */
    public VisibleData(Release release, Release borrowed, Memo memo) {
        this(release, borrowed, memo, Map.of());
    }

    private VisibleData(Release release, Release borrowed, Memo memo, Map<String, Surface> requestedWomen) {
        this.borrowed = borrowed;
        this.requestedWomen = Map.copyOf(requestedWomen);
        this.release = release;
        this.memo = memo;
        breaks = new Breaks(release);
        hierarchyHash = release.supplements().hierarchy().addTo(new Digest()).hex();
        Map<String, TotalSeries> totals = new HashMap<>(borrowed.supplements().totals());
        totals.keySet().removeIf(code -> release.find(code).isPresent());
        totals.putAll(release.supplements().totals());
        pooled = new Release(
                Stream.concat(
                                release.populations().stream(),
                                borrowed.populations().stream()
                                        .filter(population ->
                                                release.find(population.code()).isEmpty()))
                        .toList(),
                release.supplements().withTotals(totals));
    }

    /**
     * Returns the same data with these future numbers of women, by population code, in place of any that an earlier
     * call gave.
     */
    public VisibleData withWomen(Map<String, Surface> women) {
        return new VisibleData(release, borrowed, memo, women);
    }

    public Release release() {
        return release;
    }

    /** The future numbers of women that were passed to {@link #withWomen}, by population code. */
    public Map<String, Surface> requestedWomen() {
        return requestedWomen;
    }

    Memo memo() {
        return memo;
    }

    BirthsOfParts birthsOfParts() {
        return birthsOfParts;
    }

    Breaks breaks() {
        return breaks;
    }

    Hierarchy hierarchy() {
        return release.supplements().hierarchy();
    }

    /** Returns a population's data up to the origin as they were observed, with no break restated. */
    Population observed(String code, int origin) {
        return Objects.requireNonNull(release.get(code).within(new Range(0, origin), null));
    }

    /** Returns a population's data at all ages and in all years up to the origin; null if it has none that early. */
    @Nullable
    Population seen(String code, int origin) {
        return breaks.seen(release.get(code), origin);
    }

    /**
     * Returns the history that a method is fitted to, within the specification's years and ages; null if the population
     * has no complete year there.
     */
    @Nullable
    History history(Specification specification, String code, int origin) {
        Range years = years(specification, origin);
        return SparseHistories.of(
                breaks.restated(release.get(code), origin),
                years,
                specification.ages(),
                () -> new AgePatterns(memo.get(
                        new Digest().add("age patterns").add(years.toString()).add(poolHash(origin)),
                        () -> AgePatterns.learn(
                                pooled.populations().stream()
                                        .map(population -> breaks.restated(population, origin))
                                        .toList(),
                                years))));
    }

    /**
     * Returns the future numbers of women that the user gave for a population; null if there are none. Numbers stored
     * with the dataset were projected after the population's last year of data, so only a forecast from that year may
     * see them.
     */
    @Nullable
    Surface women(String code, int origin) {
        Surface requested = requestedWomen.get(code);
        if (requested != null) {
            return requested;
        }
        Surface stored = release.supplements().women().get(code);
        return stored != null
                        && release.find(code)
                                .filter(population -> population.lastYear() == origin)
                                .isPresent()
                ? stored
                : null;
    }

    /**
     * Returns the codes of the populations for which the user gave future numbers of women that do not agree with the
     * population's data up to the origin.
     */
    Set<String> doubtfulWomen(int origin) {
        return doubtfulWomen.computeIfAbsent(origin, year -> {
            Map<String, Surface> given = allWomen(origin);
            given.entrySet().removeIf(women -> {
                Population seen = release.find(women.getKey()).isEmpty() ? null : seen(women.getKey(), origin);
                return seen == null
                        || DataChecks.ofWomen(seen, women.getValue()).isEmpty();
            });
            return given.keySet();
        });
    }

    /**
     * Returns the codes, in order, of the populations for which the dataset holds future numbers of women that a
     * forecast from this origin may not use, because the origin is not their last year of data.
     */
    List<String> unseenWomen(int origin) {
        return unseenWomen.computeIfAbsent(
                origin,
                year -> release.supplements().women().keySet().stream()
                        .filter(code -> women(code, origin) == null)
                        .toList());
    }

    private Map<String, Surface> allWomen(int origin) {
        Map<String, Surface> all = new HashMap<>();
        Stream.concat(release.supplements().women().keySet().stream(), requestedWomen.keySet().stream())
                .forEach(code -> Optional.ofNullable(women(code, origin)).ifPresent(women -> all.put(code, women)));
        return all;
    }

    /**
     * Returns the populations that a method learns from. Unless {@code withParts} is true, it leaves out the
     * sub-regions whose forecasts are derived from a larger region's.
     */
    Pool pool(Specification specification, int origin, boolean withParts) {
        return new Pool(
                histories(specification, origin, code -> origin, withParts),
                origin,
                specification.settings(),
                specification.seed(),
                memo);
    }

    /** Returns the histories of a {@link #pool} at the origin, each continued up to a year that the evidence allows. */
    List<History> histories(
            Specification specification, int origin, ToIntFunction<String> lastYear, boolean withParts) {
        Parts regions = parts(specification, origin, null);
        return pooled.populations().stream()
                .filter(population -> withParts
                        || (regions.base(population.code()).isEmpty() && breaks.exists(population.code(), origin)))
                .map(population -> {
                    int last = lastYear.applyAsInt(population.code());
                    return SparseHistories.of(
                            breaks.restated(population, last), years(specification, last), specification.ages());
                })
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns whether the members of a {@link #pool} depend on its origin, other than by having data by then. */
    boolean membersChange() {
        return !hierarchy().isEmpty()
                || !release.supplements().territory().changes().isEmpty();
    }

    /** Returns the number of populations that have data by the origin, and no region above them. */
    long countWithoutParts(int origin) {
        return pooled.codes().stream()
                .filter(code -> hierarchy().parent(code).isEmpty()
                        && !hash(code, origin).isEmpty())
                .count();
    }

    /**
     * Returns, by population, the published TFRs that follow its last rates, up to a year. Sub-regions are left out.
     */
    Map<String, LaterTfrs> published(int lastYear) {
        return published.computeIfAbsent(lastYear, year -> {
            Map<String, LaterTfrs> all = new HashMap<>();
            pooled.supplements().totals().keySet().stream()
                    .filter(code -> hierarchy().parent(code).isEmpty())
                    .flatMap(code -> pooled.find(code).stream())
                    .filter(population -> population.lastYear() < year)
                    .forEach(population ->
                            all.put(population.code(), published(population.code(), population.lastYear(), year)));
            all.values().removeIf(LaterTfrs::isEmpty);
            return Map.copyOf(all);
        });
    }

    /** Returns a population's published TFRs after the origin and up to a year. It reads no later rates. */
    LaterTfrs published(String code, int origin, int lastYear) {
        Population seen = pooled.get(code).within(new Range(0, origin), null);
        return TfrSeries.of(code, seen, pooled.supplements().totalsOf(code), origin, lastYear)
                .after(origin);
    }

    LaterData later(String code, int origin, Evidence evidence) {
        int lastYear = LaterData.lastFullYear(origin, evidence);
        List<TfrSeries> others = lastYear == origin
                ? List.of()
                : informants.computeIfAbsent(new Range(origin, lastYear), this::informants);
        return LaterData.of(code, origin, evidence, breaks.marked(code, origin, totals(code)), others);
    }

    /** Returns a warning if the evidence holds births of a territory that the population has only after the origin. */
    Optional<Notice> birthsAfterBreak(String code, int origin, Evidence evidence) {
        return breaks.nextBreak(code, origin).stream()
                .filter(year -> totals(code).through(LaterData.end(origin, evidence)).totals().stream()
                        .anyMatch(total -> total.kind() == Total.Kind.BIRTHS && total.year() >= year))
                .mapToObj(year -> TerritoryNotice.BIRTHS_AFTER_BREAK_UNUSED.with(code, year))
                .findFirst();
    }

    /**
     * Returns the object that fits each sub-region relative to the region above it, at an origin. If {@code top} is not
     * null, only that region and those below it are used.
     */
    Parts parts(Specification specification, int origin, @Nullable String top) {
        Regions key = new Regions(
                years(specification, origin),
                specification.ages(),
                specification.conditions().migration(),
                top);
        return parts.computeIfAbsent(
                key,
                unused -> new Parts(
                        breaks.existing(top == null ? hierarchy() : hierarchy().below(top), origin),
                        code -> release.find(code)
                                .map(population ->
                                        breaks.restated(population, origin).within(key.years(), null))
                                .orElse(null),
                        origin,
                        key.ages(),
                        key.migration() == Migration.RECENT,
                        allWomen(origin),
                        memo));
    }

    /** Returns the hash of a population's data up to the origin, or an empty string if it has none that early. */
    String hash(String code, int origin) {
        return hashes.computeIfAbsent(new Cut(code, origin), cut -> {
            Population seen = breaks.seen(pooled.get(code), origin);
            return seen == null ? "" : seen.hash();
        });
    }

    String poolHash(int origin) {
        return hierarchyHash + poolSum(origin).toString(16);
    }

    /**
     * Returns the hash of the data of all populations that methods learn from, except one, so that a change in that
     * population's data is not reported as a change in the others.
     */
    String poolHashWithout(String code, int origin) {
        return hierarchyHash + poolSum(origin).subtract(number(code, origin)).toString(16);
    }

    /** Returns the {@link #poolHash} of a year, with one population cut at an earlier origin. */
    String poolHashAsOf(int year, String code, int origin) {
        return hierarchyHash
                + poolSum(year)
                        .subtract(number(code, year))
                        .add(number(code, origin))
                        .toString(16);
    }

    private BigInteger poolSum(int origin) {
        BigInteger sum = poolSums.get(origin);
        if (sum == null) {
            sum = pooled.codes().parallelStream()
                    .map(code -> number(code, origin))
                    .reduce(BigInteger.ZERO, BigInteger::add);
            poolSums.put(origin, sum);
        }
        return sum;
    }

    private BigInteger number(String code, int origin) {
        return new BigInteger("0" + hash(code, origin), 16);
    }

    /**
     * Returns a population's yearly and monthly totals of births or TFR. For a region with sub-regions, these are the
     * sums of their births in the periods that all of them have, and the region's own totals take precedence over those
     * sums.
     */
    private TotalSeries totals(String code) {
        List<String> below = hierarchy().parts(code);
        if (below.isEmpty() || release.supplements().totals().isEmpty()) {
            return release.supplements().totalsOf(code);
        }
        TotalSeries known = wholeTotals.get(code);
        if (known == null) {
            known = SummedBirths.of(release, breaks, code, this::totals)
                    .overlaidWith(release.supplements().totalsOf(code));
            wholeTotals.put(code, known);
        }
        return known;
    }

    /**
     * Returns the TFR series whose observed years after the origin can be used to update other populations' forecasts.
     * Sub-regions are left out, and so is an area that overlaps populations which are present, so that each woman
     * counts once.
     */
    private List<TfrSeries> informants(Range years) {
        Set<String> present = new HashSet<>(pooled.codes());
        present.addAll(pooled.supplements().totals().keySet());
        return LaterData.informants(
                present.stream()
                        .filter(code -> hierarchy().parent(code).isEmpty() && !Overlaps.repeats(code, present))
                        .map(code -> TfrSeries.of(
                                code,
                                pooled.find(code).orElse(null),
                                pooled.supplements().totalsOf(code),
                                years.first(),
                                years.last())),
                years.first());
    }

    private static Range years(Specification specification, int origin) {
        Range chosen = specification.years();
        return new Range(chosen == null ? 0 : Math.min(chosen.first(), origin), origin);
    }
}
