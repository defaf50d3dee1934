package org.fertcast.demography.territory;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.Territory.Change;
import org.fertcast.demography.data.Territory.Kind;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.TerritoryNotice;
import org.fertcast.demography.region.Wholes;

/**
 * Carries out a release's renames and mergers, and finds the places that were merged, dissolved or founded. It runs
 * before any hash or cut, so a successor has the same summed history at every origin.
 */
public final class Reform {
    private static final int MOST_NAMED = 20;

    private Reform() {}

    /**
     * Returns the release with each renamed or merged place joined to its successor, in the rates, totals, given women
     * and hierarchy. Its territory records what was done, and doing it again changes nothing.
     *
     * @param excused the old names of renames that need not be in the data, such as those that a dataset remembers
     */
    public static Release apply(Release release, Set<String> excused, Consumer<Notice> notices) {
        Supplements given = release.supplements();
        Places places = new Places(release, notices);
        int known = places.changes.size();
        Renames.apply(given.territory().renames(), excused, places);
        Merger.applyStated(given.hierarchy().mergers(), places);
        Hierarchy stated = new Hierarchy(places.parents);
        Map<String, List<String>> groups = places.populations.keySet().stream()
                .filter(code -> stated.parts(code).isEmpty())
                .collect(Collectors.groupingBy(code -> group(stated, code), TreeMap::new, Collectors.toList()));
        List<String> lone = Objects.requireNonNullElse(groups.remove(""), List.of());
        groups.values()
                .forEach(codes ->
                        new ReformSearch(places, codes, false).with(lone).run());
        List<String> left = lone.stream()
                .filter(code -> places.populations.containsKey(code) && !places.parents.containsKey(code))
                .toList();
        if (!left.isEmpty()) {
            new ReformSearch(places, left, true).run();
        }
        notices(places.changes.subList(known, places.changes.size())).forEach(notices);
        Territory territory = new Territory(Map.of(), places.breaks, places.changes);
        return new Release(
                List.copyOf(places.populations.values()),
                new Supplements(
                        places.totals,
                        MergedSupplements.women(given.women(), territory, notices),
                        new Hierarchy(places.parents),
                        territory));
    }

    /**
     * Sums the wholes that a release lacks, as {@link Wholes#sum} does. A place counts as zero in the years before it
     * was founded and after it was dissolved, where it would otherwise leave its whole without a sum.
     */
    public static Release withWholes(Release release, Consumer<Notice> notices) {
        Hierarchy hierarchy = release.supplements().hierarchy();
        Territory territory = release.supplements().territory();
        Map<String, List<Change>> changes = territory.changes().stream()
                .filter(change -> change.successor().isEmpty())
                .collect(Collectors.groupingBy(Change::place));
        Map<String, Range> years = release.populations().stream()
                .collect(Collectors.toMap(
                        place -> hierarchy.top(place.code()),
                        place -> place.rates().years(),
                        (one, other) ->
                                new Range(Math.min(one.first(), other.first()), Math.max(one.last(), other.last()))));
        Wholes.Summed summed = Wholes.sum(
                release.populations().stream()
                        .map(place -> changes.containsKey(place.code())
                                        && place.period().exposure() != null
                                ? Splice.padded(
                                        place,
                                        Objects.requireNonNull(years.get(hierarchy.top(place.code()))),
                                        year -> !exists(changes.getOrDefault(place.code(), List.of()), year))
                                : place)
                        .toList(),
                hierarchy);
        summed.notices().forEach(notices);
        List<Population> populations = new ArrayList<>(release.populations());
        List<Change> all = new ArrayList<>(territory.changes());
        for (Population whole : summed.wholes()) {
            populations.add(Lifetime.trimmed(whole));
            Range life = Lifetime.of(whole);
            if (Lifetime.isZero(whole, life.last() + 1)) {
                all.add(new Change(Kind.DISSOLVED, whole.code(), "", life.last() + 1, false));
            }
            if (Lifetime.isZero(whole, life.first() - 1)) {
                all.add(new Change(Kind.FOUNDED, whole.code(), "", life.first(), false));
            }
        }
        return new Release(
                populations, release.supplements().withTerritory(new Territory(Map.of(), territory.breaks(), all)));
    }

    /**
     * Refuses a break of a place that a completed release lacks, or in a year that has no data on one side.
     *
     * @param excused the places whose breaks need not fit the data, such as those that a dataset remembers
     */
    public static void checkBreaks(Release release, Set<String> excused, Consumer<Notice> notices) {
        release.supplements().territory().breaks().forEach((code, years) -> {
            Population place = release.find(code).orElse(null);
            if (place == null) {
                if (excused.contains(code)) {
                    return;
                }
                throw new BadInputException("A break is given for " + code + ", but the data have no rates of " + code
                        + ". They hold " + listed(release.codes()) + ".");
            }
            int last = Math.max(
                    place.rates().lastYear(),
                    Stream.concat(Stream.of(code), release.supplements().hierarchy().descendants(code).stream())
                            .flatMap(one -> release.supplements().totalsOf(one).end().stream())
                            .mapToInt(YearMonth::getYear)
                            .max()
                            .orElse(0));
            Range data = new Range(place.rates().firstYear(), last);
            for (int year : years) {
                if (year <= data.first() || year > data.last()) {
                    if (!excused.contains(code)) {
                        throw new BadInputException(
                                "The break of " + code + " in " + year + " lies outside its data, " + data
                                        + ". A break names the first year of the new territory, and needs a year before it.");
                    }
                    notices.accept(TerritoryNotice.BREAK_UNUSED.with(code, year, data));
                }
            }
        });
    }

    /** Returns a place's data in the years that a newer table of the same place lacks; empty if there are none. */
    public static Optional<Population> outside(Population older, Population newer) {
        Range kept = older.rates().years();
        Range taken = Lifetime.of(newer);
        if (kept.last() < taken.first() || kept.first() > taken.last()) {
            return Optional.of(older);
        }
        if (kept.first() < taken.first() && kept.last() <= taken.last()) {
            return Optional.of(Lifetime.during(older, new Range(kept.first(), taken.first() - 1)));
        }
        if (kept.first() >= taken.first()) {
            return kept.last() <= taken.last()
                    ? Optional.empty()
                    : Optional.of(Lifetime.during(older, new Range(taken.last() + 1, kept.last())));
        }
        return Optional.of(new Splice(List.of(older), year -> taken.contains(year) ? List.of() : List.of(older))
                .as(older.code(), older.name(), notice -> {}));
    }

    /** Returns the code of the top whole over a place, or an empty string for a place that is in no hierarchy. */
    static String group(Hierarchy hierarchy, String code) {
        return hierarchy.parent(code).isEmpty() && hierarchy.parts(code).isEmpty() ? "" : hierarchy.top(code);
    }

    /** Returns whether a place with these changes exists in a year. */
    static boolean exists(List<Change> changes, int year) {
        return changes.stream()
                .noneMatch(change -> change.kind() == Kind.DISSOLVED
                        ? year >= change.year()
                        : change.kind() == Kind.FOUNDED && year < change.year());
    }

    /** Describes changes, with one notice for the places that changed together. */
    static List<Notice> notices(List<Change> changes) {
        Map<Change, List<String>> together = new LinkedHashMap<>();
        changes.forEach(change -> together.computeIfAbsent(
                        new Change(change.kind(), "", change.successor(), change.year(), change.found()),
                        key -> new ArrayList<>())
                .add(change.place()));
        return together.entrySet().stream()
                .map(entry -> notice(entry.getKey(), listed(entry.getValue())))
                .toList();
    }

    private static Notice notice(Change change, String places) {
        return switch (change.kind()) {
            case RENAMED -> TerritoryNotice.PLACE_RENAMED.with(places, change.successor());
            case MERGED, ABSORBED ->
                (change.found() ? TerritoryNotice.MERGER_FOUND : TerritoryNotice.PLACES_MERGED)
                        .with(places, change.successor(), change.year());
            case DISSOLVED ->
                change.found()
                        ? TerritoryNotice.DISSOLUTION_FOUND.with(places, change.year())
                        : TerritoryNotice.PLACES_DISSOLVED.with(change.year(), places);
            case FOUNDED ->
                change.found()
                        ? TerritoryNotice.FOUNDING_FOUND.with(places, change.year())
                        : TerritoryNotice.PLACES_FOUNDED.with(change.year(), places);
        };
    }

    /** Follows the links from a code to their end, and refuses a cycle. A code that links to itself ends the chain. */
    static List<String> chain(Map<String, String> links, String start, String what, String verb) {
        List<String> chain = new ArrayList<>(List.of(start));
        for (String next = links.get(start);
                next != null && !next.equals(chain.get(chain.size() - 1));
                next = links.get(next)) {
            int met = chain.indexOf(next);
            chain.add(next);
            if (met >= 0) {
                throw new BadInputException(
                        "The " + what + " form a cycle: " + String.join(verb, chain.subList(met, chain.size())) + ".");
            }
        }
        return chain;
    }

    static String listed(List<String> names) {
        return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
