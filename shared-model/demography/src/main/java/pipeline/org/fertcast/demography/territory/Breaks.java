package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.Territory.Change;
import org.fertcast.demography.data.Territory.Kind;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.TerritoryNotice;
import org.jspecify.annotations.Nullable;

/**
 * Shows a completed release's places as a forecast from some origin sees them: cut at the origin, and then restated
 * onto the territory that they have in that year. So no origin before a break sees it. It is thread-safe.
 */
public final class Breaks {
    /** A step that was found is warned of for this many years. An older one has little bearing on a forecast. */
    private static final int RECENT_YEARS = 15;

    /**
     * Each break raises the {@link Total#area} of the later totals by this much, to keep clear of the data's own marks.
     */
    private static final int AREAS = 1000;

    private final Release release;
    private final Territory territory;
    private final Hierarchy hierarchy;
    private final Map<String, List<Change>> changesByHeir;
    private final Map<String, WomenGrowth> growth = new ConcurrentHashMap<>();
    private final Map<Integer, Map<String, List<Break>>> byOrigin = new ConcurrentHashMap<>();
    private final Map<Map.Entry<String, Integer>, List<Notice>> ofParts = new ConcurrentHashMap<>();

    public Breaks(Release release) {
        this.release = release;
        territory = release.supplements().territory();
        hierarchy = release.supplements().hierarchy();
        changesByHeir =
                territory.changes().stream().collect(Collectors.groupingBy(change -> territory.heirOf(change.place())));
    }

    /** Returns a place's data up to the origin, on the territory that it has then; null if it has none that early. */
    public @Nullable Population seen(Population place, int origin) {
        return restate(place, origin, (found, restatement) -> {});
    }

    /** Returns the place itself if it has no break up to the origin, and otherwise as it is {@link #seen} there. */
    public Population restated(Population place, int origin) {
        return of(place.code(), origin).isEmpty() ? place : Objects.requireNonNullElse(seen(place, origin), place);
    }

    /** Returns the years up to the origin in which a place's step is stated, or matched by those of other places. */
    public List<Integer> explainedYears(String place, int origin) {
        return of(place, origin).stream()
                .filter(one -> one.basis() != Break.Basis.UNMATCHED)
                .flatMap(one -> one.years().stream().boxed())
                .toList();
    }

    /** Returns whether a place exists in a year, as opposed to being dissolved or not yet founded. */
    public boolean exists(String place, int year) {
        return Reform.exists(changesOf(place), year);
    }

    /** Returns the first year in which a place no longer exists; empty unless it was dissolved. */
    public OptionalInt dissolution(String place) {
        return changesOf(place).stream()
                .filter(change -> change.kind() == Kind.DISSOLVED)
                .mapToInt(Change::year)
                .findFirst();
    }

    /** Returns a hierarchy without the places that do not exist in a year. */
    public Hierarchy existing(Hierarchy regions, int year) {
        Map<String, String> parents = new HashMap<>(regions.parents());
        return parents.keySet().removeIf(place -> !exists(place, year)) ? new Hierarchy(parents) : regions;
    }

    /** Sums the totals of a whole's parts. Each year is summed over the parts that exist in it. */
    public TotalSeries sumOfBirths(List<String> parts, Function<String, TotalSeries> totals) {
        if (parts.stream().allMatch(part -> changesOf(part).isEmpty())) {
            return TotalSeries.sumOfBirths(parts.stream().map(totals).toList());
        }
        Map<List<String>, Set<Integer>> years = parts.stream()
                .flatMap(part -> totals.apply(part).totals().stream().map(Total::year))
                .distinct()
                .collect(Collectors.groupingBy(
                        year -> parts.stream()
                                .filter(part -> exists(part, year))
                                .toList(),
                        Collectors.toSet()));
        years.remove(List.<String>of());
        return new TotalSeries(years.entrySet().stream()
                .flatMap(period ->
                        TotalSeries.sumOfBirths(
                                        period.getKey().stream().map(totals).toList())
                                .totals()
                                .stream()
                                .filter(total -> period.getValue().contains(total.year())))
                .toList());
    }

    /**
     * Returns a place's totals with each territory marked as another area, so that none is compared across a break.
     * Births from a break after the origin onwards are left out, since the forecast is of the earlier territory.
     */
    public TotalSeries marked(String place, int origin, TotalSeries totals) {
        List<Break> breaks = totals.isEmpty() ? List.of() : of(place, origin);
        int next = nextBreak(place, origin).orElse(Integer.MAX_VALUE);
        if (breaks.isEmpty() && next == Integer.MAX_VALUE) {
            return totals;
        }
        return new TotalSeries(totals.totals().stream()
                .filter(total -> total.kind() == Total.Kind.TFR || total.year() < next)
                .map(total -> total.inArea(total.area()
                        + AREAS
                                * (int) breaks.stream()
                                        .filter(one -> one.years().first() <= total.year())
                                        .count()))
                .toList());
    }

    /** Returns the year of a place's first stated break after the origin. */
    public OptionalInt nextBreak(String place, int origin) {
        return territory.breaksOf(place).stream()
                .mapToInt(Integer::intValue)
                .filter(year -> year > origin)
                .findFirst();
    }

    /** Returns what a forecast of a place says about its own mergers and breaks. */
    public List<Notice> notices(Population place, int origin) {
        List<Notice> notices = new ArrayList<>(Reform.notices(changesOf(place.code()).stream()
                .filter(change -> !change.successor().isEmpty() || change.year() <= origin)
                .toList()));
        if (!of(place.code(), origin).isEmpty()) {
            restate(place, origin, (one, restatement) -> notices.add(notice(place.code(), origin, one, restatement)));
        }
        return notices;
    }

    /** Returns what a whole's forecast says about the changes that were found unaided among its parts. */
    public List<Notice> noticesOfParts(String whole, int origin) {
        // Every part's job asks for its whole's notices.
        return hierarchy.parts(whole).isEmpty()
                ? List.of()
                : ofParts.computeIfAbsent(Map.entry(whole, origin), key -> describeParts(whole, origin));
    }

    private List<Notice> describeParts(String whole, int origin) {
        List<Notice> notices = new ArrayList<>();
        List<String> parts = hierarchy.descendants(whole).stream().sorted().toList();
        List<String> changes = parts.stream()
                .flatMap(part -> changesOf(part).stream())
                .filter(change -> change.found() && change.year() <= origin)
                .map(change -> change.place()
                        + (change.successor().isEmpty()
                                ? " " + change.kind().name().toLowerCase(Locale.ROOT)
                                : " into " + change.successor())
                        + " (" + change.year() + ")")
                .toList();
        if (!changes.isEmpty()) {
            notices.add(TerritoryNotice.CHANGES_FOUND_IN_PARTS.with(Reform.listed(changes)));
        }
        List<String> steps = parts.stream()
                .flatMap(part -> of(part, origin).stream()
                        .filter(one -> one.found() && isRecent(one, origin))
                        .map(one -> part + " (" + one.years() + ")"))
                .toList();
        if (!steps.isEmpty()) {
            notices.add(TerritoryNotice.STEPS_FOUND_IN_PARTS.with(Reform.listed(steps)));
        }
        return notices;
    }

    private static Notice notice(String place, int origin, Break one, Restatement restatement) {
        String women = percent(restatement.womenFactor());
        String rates = percent(restatement.rateFactor());
        if (one.found()) {
            return isRecent(one, origin)
                    ? TerritoryNotice.STEP_FOUND.with(
                            place, women, one.years(), one.years().first())
                    : TerritoryNotice.OLD_STEP_FOUND.with(place, women, one.years());
        }
        return Double.isNaN(restatement.womenFactor())
                ? TerritoryNotice.TERRITORY_CHANGED_WITHOUT_WOMEN.with(place, one.years(), rates)
                : TerritoryNotice.TERRITORY_CHANGED.with(place, one.years(), women, rates);
    }

    private static boolean isRecent(Break one, int origin) {
        return one.years().last() > origin - RECENT_YEARS;
    }

    private static String percent(double factor) {
        return String.format(Locale.ROOT, "%+.1f%%", 100 * (factor - 1)).replace("-0.0%", "+0.0%");
    }

    private @Nullable Population restate(Population place, int origin, BiConsumer<Break, Restatement> listener) {
        Population seen = place.within(new Range(0, origin), null);
        if (seen == null) {
            return null;
        }
        List<Break> breaks = of(place.code(), origin);
        for (Break one : breaks) {
            Restatement restatement = Restatement.of(
                            seen,
                            one,
                            steadyWhole(place.code(), origin, one.years()),
                            year -> breaks.stream().anyMatch(any -> any.years().contains(year)))
                    .orElse(null);
            if (restatement != null) {
                listener.accept(one, restatement);
                seen = restatement.restated();
            }
        }
        return seen;
    }

    /** Returns the nearest region above a place that has rates on both sides of some years, and no break in them. */
    private @Nullable Population steadyWhole(String place, int origin, Range years) {
        return hierarchy.ancestors(place).stream()
                .filter(region -> of(region, origin).stream()
                        .noneMatch(one -> one.years().stream().anyMatch(years::contains)))
                .flatMap(region -> release.find(region).stream())
                .map(region -> region.within(new Range(0, origin), null))
                .filter(region -> region != null
                        && region.rates().isComplete(years.first() - 1)
                        && region.rates().isComplete(years.last()))
                .findFirst()
                .orElse(null);
    }

    private List<Break> of(String place, int origin) {
        return byOrigin.computeIfAbsent(origin, year -> {
                    release.populations()
                            .forEach(one -> growth.computeIfAbsent(one.code(), code -> new WomenGrowth(one)));
                    return StepSearch.at(origin, release, growth);
                })
                .getOrDefault(place, List.of());
    }

    private List<Change> changesOf(String place) {
        return changesByHeir.getOrDefault(place, List.of());
    }
}
