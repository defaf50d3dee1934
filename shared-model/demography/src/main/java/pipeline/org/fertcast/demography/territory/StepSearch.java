package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory;

/**
 * Finds the steps in the women of a group of places, as they are known at one origin. A step must be plain, and either
 * be matched by the women that other places gain or lose, or be too large for any migration.
 */
final class StepSearch {
    /** The least log size of a step that is looked for. A smaller one moves a forecast little. */
    private static final double LEAST = 0.02;

    private static final double DEVIATIONS = 5;

    /** A step that no other place matches must have this log size, and twice the usual standard deviations. */
    private static final double LEAST_UNMATCHED = 0.1;

    /** An unmatched step above this log size is more likely a wrong unit, of which the checks of the data warn. */
    private static final double LARGEST_UNMATCHED = 0.5;

    /** The share of the moved women by which gains and losses may differ, within one whole and among lone places. */
    private static final double MISMATCH = 0.3;

    private static final double MISMATCH_OF_LONE_PLACES = 0.05;

    /** A region shares the step of a place within it if it gains or loses at least this share of the same women. */
    private static final double SHARED = 0.25;

    private final Map<String, WomenGrowth> growth;
    private final Hierarchy hierarchy;
    private final Territory territory;
    private final int origin;
    private final Map<String, List<Break>> breaks = new TreeMap<>();

    private StepSearch(Map<String, WomenGrowth> growth, Supplements supplements, int origin) {
        this.growth = new TreeMap<>();
        growth.forEach((code, all) -> this.growth.put(code, all.through(origin)));
        hierarchy = supplements.hierarchy();
        territory = supplements.territory();
        this.origin = origin;
    }

    /** Returns each place's stated and found breaks up to the origin, the earliest first. */
    static Map<String, List<Break>> at(int origin, Release release, Map<String, WomenGrowth> growth) {
        StepSearch search = new StepSearch(growth, release.supplements(), origin);
        Map<String, List<Population>> groups = release.populations().stream()
                .collect(Collectors.groupingBy(place -> Reform.group(search.hierarchy, place.code())));
        groups.forEach((top, places) -> search.search(places, top.isEmpty()));
        search.breaks
                .values()
                .forEach(found ->
                        found.sort(Comparator.comparingInt(one -> one.years().first())));
        return search.breaks;
    }

    private void search(List<Population> places, boolean lone) {
        List<Jump> stated = new ArrayList<>();
        List<Jump> candidates = new ArrayList<>();
        for (Population place : places) {
            WomenGrowth women = growthOf(place.code());
            for (int year : territory.breaksOf(place.code())) {
                if (year <= Math.min(origin, place.rates().lastYear())) {
                    Jump jump = women.near(year);
                    stated.add(jump);
                    add(jump, Break.Basis.STATED);
                }
            }
            IntStream.rangeClosed(place.rates().firstYear(), origin)
                    .filter(year -> women.turnsAt(year, LEAST / 3))
                    .mapToObj(women::at)
                    .filter(jump -> Math.abs(jump.size()) >= LEAST && jump.exceeds(DEVIATIONS))
                    .distinct()
                    .filter(women::isPlain)
                    .forEach(candidates::add);
        }
        Map<Jump, Break.Basis> accepted = new LinkedHashMap<>();
        List<Jump> moves = Stream.concat(
                        stated.stream(), candidates.stream().filter(jump -> !has(jump.place(), jump.years())))
                .filter(jump -> isLeaf(jump.place()) && !Double.isNaN(jump.women()))
                .toList();
        Map<Range, List<Jump>> others = new HashMap<>();
        for (Jump jump : Stream.concat(stated.stream(), candidates.stream()).toList()) {
            List<Jump> together =
                    moves.stream().filter(other -> other.overlaps(jump.years())).toList();
            boolean balanced = together.contains(jump) && Jump.cancel(together, mismatch(lone));
            Optional<Jump> counterpart = balanced || !isLeaf(jump.place())
                    ? Optional.empty()
                    : counterpart(
                            jump,
                            lone ? together : others.computeIfAbsent(jump.years(), years -> plainJumps(places, years)),
                            lone);
            if (balanced || counterpart.isPresent() || stated.contains(jump)) {
                accepted.put(jump, Break.Basis.MATCHED);
                counterpart.ifPresent(other -> accepted.put(other, Break.Basis.MATCHED));
            } else if (isHuge(jump)) {
                accepted.putIfAbsent(jump, Break.Basis.UNMATCHED);
            }
        }
        accepted.keySet().removeIf(jump -> territory.isFixed(jump.place()));
        accepted.forEach((jump, basis) -> addRegionsAbove(jump.place(), jump.years(), jump.women(), basis));
        addRegionsOfEndedAndNew(places);
        accepted.forEach(this::add);
    }

    private void addRegionsOfEndedAndNew(List<Population> places) {
        for (Territory.Change change : territory.changes()) {
            if (change.successor().isEmpty() && change.year() <= origin) {
                places.stream()
                        .filter(place -> place.code().equals(change.place()))
                        .forEach(place -> addRegionsAbove(
                                place.code(),
                                new Range(change.year(), change.year()),
                                change.kind() == Territory.Kind.FOUNDED
                                        ? Lifetime.women(place, change.year())
                                        : -Lifetime.women(place, change.year() - 1),
                                Break.Basis.MATCHED));
            }
        }
    }

    /** Returns the plain jumps over some years, with smaller ones than are looked for unaided. */
    private List<Jump> plainJumps(List<Population> places, Range years) {
        return places.stream()
                .map(Population::code)
                .filter(this::isLeaf)
                .map(code -> growthOf(code).over(years))
                .filter(jump ->
                        jump.exceeds(DEVIATIONS - 1) && growthOf(jump.place()).isPlain(jump))
                .toList();
    }

    private static Optional<Jump> counterpart(Jump jump, List<Jump> others, boolean lone) {
        return others.stream()
                .filter(other -> Jump.cancel(List.of(jump, other), mismatch(lone)))
                .min(Comparator.comparingDouble(other -> Math.abs(other.women() + jump.women())));
    }

    private static double mismatch(boolean lone) {
        return lone ? MISMATCH_OF_LONE_PLACES : MISMATCH;
    }

    private static boolean isHuge(Jump jump) {
        double size = Math.abs(jump.size());
        return size >= LEAST_UNMATCHED && size <= LARGEST_UNMATCHED && jump.exceeds(2 * DEVIATIONS);
    }

    /** Gives a break to each region above a place whose own border moved with the place's. */
    private void addRegionsAbove(String place, Range years, double women, Break.Basis basis) {
        hierarchy.ancestors(place).stream()
                .filter(growth::containsKey)
                .map(region -> growthOf(region).at(years.last()))
                .filter(jump -> jump.exceeds(WomenGrowth.ORDINARY)
                        && jump.women() / women >= SHARED
                        && growthOf(jump.place()).isPlain(jump))
                .forEach(jump -> add(jump, basis));
    }

    private void add(Jump jump, Break.Basis basis) {
        if (!territory.isFixed(jump.place()) && !has(jump.place(), jump.years())) {
            breaks.computeIfAbsent(jump.place(), place -> new ArrayList<>()).add(new Break(jump.years(), basis));
        } else if (basis == Break.Basis.STATED) {
            // Stated breaks in neighbouring years become one.
            breaks.getOrDefault(jump.place(), new ArrayList<>())
                    .replaceAll(known -> jump.overlaps(known.years()) ? known.joined(jump.years()) : known);
        }
    }

    private boolean has(String place, Range years) {
        return breaks.getOrDefault(place, List.of()).stream()
                .anyMatch(known -> known.years().stream().anyMatch(years::contains));
    }

    private boolean isLeaf(String place) {
        return hierarchy.parts(place).isEmpty();
    }

    private WomenGrowth growthOf(String place) {
        return Objects.requireNonNull(growth.get(place));
    }
}
