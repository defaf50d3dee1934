package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
    /** A step that no other place matches must have this log size, and twice the usual standard deviations. */
    private static final double LEAST_UNMATCHED = 0.1;

    /** An unmatched step above this log size is more likely a wrong unit, unless the births step with it. */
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
        Map<String, List<Jump>> stated = new HashMap<>();
        Map<String, List<Jump>> steps = new HashMap<>();
        for (Population place : places) {
            WomenGrowth women = growthOf(place.code());
            List<Jump> own = territory.breaksOf(place.code()).stream()
                    .filter(year -> year <= Math.min(origin, place.rates().lastYear()))
                    .map(women::near)
                    .toList();
            own.forEach(jump -> add(jump, Break.Basis.STATED));
            stated.put(place.code(), own);
            steps.put(place.code(), women.steps());
        }
        Map<Jump, Break.Basis> accepted = new LinkedHashMap<>();
        // A match is less likely to be chance among the few parts of one region than among all places.
        Map<String, List<Population>> families = places.stream()
                .filter(place -> isLeaf(place.code()))
                .collect(Collectors.groupingBy(
                        place -> hierarchy.parent(place.code()).orElse(""), TreeMap::new, Collectors.toList()));
        if (families.size() > 1) {
            families.values().forEach(family -> match(family, stated, steps, lone, accepted));
        }
        match(places, stated, steps, lone, accepted);
        accepted.keySet().removeIf(jump -> territory.isFixed(jump.place()));
        List<Jump> edges = endedAndNew(places);
        accepted.forEach((jump, basis) -> addRegionsAbove(jump, basis));
        edges.forEach(jump -> addRegionsAbove(jump, Break.Basis.MATCHED));
        List<Jump> moves = new ArrayList<>(edges);
        accepted.forEach((jump, basis) -> {
            if (basis == Break.Basis.MATCHED
                    && isLeaf(jump.place())
                    && !Double.isNaN(jump.women())
                    && (stated.getOrDefault(jump.place(), List.of()).contains(jump)
                            || !has(jump.place(), jump.years()))) {
                moves.add(jump);
            }
            add(jump, basis);
        });
        addRegionsCrossed(moves);
    }

    /** Accepts those of some places' jumps that are stated, matched among these places, or huge. */
    private void match(
            List<Population> places,
            Map<String, List<Jump>> statedByPlace,
            Map<String, List<Jump>> stepsByPlace,
            boolean lone,
            Map<Jump, Break.Basis> accepted) {
        List<Jump> stated = jumpsOf(places, statedByPlace);
        List<Jump> steps = jumpsOf(places, stepsByPlace);
        Set<Jump> certain = Set.copyOf(stated);
        int first = places.stream()
                .mapToInt(place -> place.rates().firstYear())
                .min()
                .orElse(origin);
        double bar = Background.bar(steps, new Range(Math.min(first, origin), origin));
        List<Jump> candidates =
                steps.stream().filter(jump -> jump.exceeds(bar) || isHuge(jump)).toList();
        List<Jump> moves = Stream.concat(
                        stated.stream(), candidates.stream().filter(jump -> !has(jump.place(), jump.years())))
                .filter(jump -> isLeaf(jump.place()) && !Double.isNaN(jump.women()))
                .toList();
        Map<Range, Set<Jump>> balanced = new HashMap<>();
        Map<Range, List<Jump>> others = new HashMap<>();
        for (Jump jump : Stream.concat(stated.stream(), candidates.stream()).toList()) {
            boolean balances = balanced.computeIfAbsent(jump.years(), years -> {
                        List<Jump> together = Jump.withoutBystanders(during(moves, years), certain::contains);
                        return Jump.cancel(during(moves, years), mismatch(lone)) ? Set.copyOf(together) : Set.of();
                    })
                    .contains(jump);
            Optional<Jump> counterpart = balances || !isLeaf(jump.place())
                    ? Optional.empty()
                    : counterpart(
                            jump,
                            others.computeIfAbsent(
                                    jump.years(),
                                    years -> lone ? during(moves, years) : plainJumps(places, years, bar)),
                            lone);
            if (balances || counterpart.isPresent() || certain.contains(jump)) {
                accepted.put(jump, Break.Basis.MATCHED);
                counterpart.ifPresent(other -> accepted.put(other, Break.Basis.MATCHED));
            } else if (isHuge(jump)) {
                accepted.putIfAbsent(jump, Break.Basis.UNMATCHED);
            }
        }
    }

    private static List<Jump> jumpsOf(List<Population> places, Map<String, List<Jump>> byPlace) {
        return places.stream()
                .flatMap(place -> byPlace.getOrDefault(place.code(), List.of()).stream())
                .toList();
    }

    private static List<Jump> during(List<Jump> jumps, Range years) {
        return jumps.stream().filter(jump -> jump.overlaps(years)).toList();
    }

    /** Returns the women that are gained or lost with each place that was founded or dissolved. */
    private List<Jump> endedAndNew(List<Population> places) {
        Map<String, Population> byCode = places.stream().collect(Collectors.toMap(Population::code, place -> place));
        List<Jump> jumps = new ArrayList<>();
        for (Territory.Change change : territory.changes()) {
            Population place = byCode.get(change.place());
            if (place != null && change.successor().isEmpty() && change.year() <= origin && isLeaf(place.code())) {
                int year = change.year();
                boolean founded = change.kind() == Territory.Kind.FOUNDED;
                double women = founded ? Lifetime.women(place, year) : -Lifetime.women(place, year - 1);
                jumps.add(new Jump(place.code(), new Range(year, year), founded ? 1 : -1, 0, women));
            }
        }
        return jumps;
    }

    /** Returns the plain jumps over some years, with smaller ones than are looked for unaided. */
    private List<Jump> plainJumps(List<Population> places, Range years, double bar) {
        return places.stream()
                .map(Population::code)
                .filter(this::isLeaf)
                .map(code -> growthOf(code).over(years))
                .filter(jump -> (jump.exceeds(Math.max(WomenGrowth.STEP - 1, bar)) || isHuge(jump))
                        && growthOf(jump.place()).isPlain(jump))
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

    private boolean isHuge(Jump jump) {
        double size = Math.abs(jump.size());
        return size >= LEAST_UNMATCHED
                && jump.exceeds(2 * WomenGrowth.STEP)
                && (size <= LARGEST_UNMATCHED || growthOf(jump.place()).birthsFollow(jump));
    }

    /** Gives a break to each region above a place whose own border moved with the place's. */
    private void addRegionsAbove(Jump below, Break.Basis basis) {
        hierarchy.ancestors(below.place()).stream()
                .filter(growth::containsKey)
                .map(region -> growthOf(region).at(below.years().last()))
                .filter(jump -> jump.exceeds(WomenGrowth.ORDINARY)
                        && jump.women() / below.women() >= SHARED
                        && growthOf(jump.place()).isPlain(jump))
                .forEach(jump -> add(jump, basis));
    }

    /**
     * Gives a break to each region whose border was crossed by moves of which both sides are known. Its own women need
     * not show a plain step, as they do not in years of strong migration.
     */
    private void addRegionsCrossed(List<Jump> moves) {
        moves.stream().map(Jump::years).distinct().forEach(years -> {
            List<Jump> together = during(moves, years);
            if (!Jump.cancel(together, MISMATCH)) {
                return;
            }
            Map<String, List<Jump>> byRegion = new TreeMap<>();
            together.forEach(jump -> hierarchy.ancestors(jump.place()).stream()
                    .filter(growth::containsKey)
                    .forEach(region -> byRegion.computeIfAbsent(region, key -> new ArrayList<>())
                            .add(jump)));
            byRegion.forEach((region, within) -> {
                double net = within.stream().mapToDouble(Jump::women).sum();
                Jump own = growthOf(region)
                        .over(Collections.max(within, Comparator.comparingDouble(jump -> Math.abs(jump.women())))
                                .years());
                if (!Jump.cancel(within, MISMATCH)
                        && Math.abs(own.size()) >= WomenGrowth.LEAST_STEP
                        && Math.abs(own.women() - net) <= Math.abs(net) / 2) {
                    add(own, Break.Basis.MATCHED);
                }
            });
        });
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
