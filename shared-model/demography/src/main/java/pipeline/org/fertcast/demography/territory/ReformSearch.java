package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Territory.Change;
import org.fertcast.demography.data.Territory.Kind;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.notice.TerritoryNotice;

/**
 * Finds the places of one group that were merged, dissolved or founded. A place whose data end or start within the
 * group's years may only lack them, so it takes evidence: its women turn up elsewhere, its table says zero, or the user
 * states a break there.
 */
final class ReformSearch {
    /** The share by which the women before and after a change may differ, beyond chance. */
    private static final double MISMATCH = 0.03;

    /** However noisy the places are, the women before and after may not differ by more than this share of the moved. */
    private static final double LARGEST_MISMATCH = 0.25;

    /** A lasting place is taken to gain or lose territory if its women jump by this many standard deviations. */
    private static final double DEVIATIONS = 4;

    /** The most places among which every subset is tried as a successor's predecessors. */
    private static final int MOST_TRIED = 12;

    /** The same limit for places in no hierarchy, which may be unrelated countries. */
    private static final double LARGEST_MISMATCH_OF_LONE_PLACES = 0.05;

    private final Places places;
    private final Set<String> codes;
    private final Set<String> guests = new HashSet<>();
    private final IdentityHashMap<Population, WomenGrowth> growth = new IdentityHashMap<>();
    private final Map<String, Double> bars = new HashMap<>();
    private final boolean lone;
    private final Range years;

    /**
     * Prepares a search.
     *
     * @param codes the places under one whole that have no parts, or all that are in no hierarchy
     * @param lone whether they are in no hierarchy, where only a clear merger or a table's zeros count
     */
    ReformSearch(Places places, Collection<String> codes, boolean lone) {
        this.places = places;
        this.codes = new TreeSet<>(codes);
        this.lone = lone;
        IntSummaryStatistics all =
                members().flatMapToInt(place -> Lifetime.of(place).stream()).summaryStatistics();
        years = new Range(all.getMin(), all.getMax());
    }

    /**
     * Lets places that are in no hierarchy take part in mergers, if they end or begin within the group's years. A table
     * of regions often lists only the present places, or only the former ones.
     */
    ReformSearch with(Collection<String> outside) {
        for (String code : outside) {
            Population place = places.populations.get(code);
            if (place != null && !places.parents.containsKey(code)) {
                Range life = Lifetime.of(place);
                if (life.first() > years.first() || life.last() < years.last()) {
                    guests.add(code);
                    codes.add(code);
                }
            }
        }
        return this;
    }

    void run() {
        members()
                .map(Lifetime::of)
                .flatMap(life -> Stream.of(life.first(), life.last() + 1))
                .filter(year -> year > years.first() && year <= years.last())
                .distinct()
                .sorted()
                .toList()
                .forEach(this::search);
    }

    private void search(int year) {
        List<Jump> ended = new ArrayList<>();
        List<Jump> others = new ArrayList<>();
        List<Population> lasting = new ArrayList<>();
        for (Population place : members().toList()) {
            Range life = Lifetime.of(place);
            if (life.last() == year - 1 && !isRecorded(place.code(), Kind.DISSOLVED)) {
                ended.add(loss(place, year));
            } else if (isNew(place, year)) {
                others.add(new Jump(place.code(), new Range(life.first(), year), 1, 0, fullWomen(place, year)));
            } else if (life.contains(year)) {
                lasting.add(place);
            }
        }
        others.addAll(jumps(
                lasting,
                year,
                Stream.concat(ended.stream(), others.stream())
                        .map(jump -> parentOf(jump.place()))
                        .collect(Collectors.toSet())));
        Predicate<Jump> unusable = jump -> places.isFixed(jump.place());
        ended.removeIf(unusable);
        others.removeIf(unusable);
        findMergers(ended, others, year);
        findCountedBack(ended, year);
        Predicate<Jump> outside = jump -> guests.contains(jump.place()) && !places.parents.containsKey(jump.place());
        ended.removeIf(outside);
        others.removeIf(outside);
        List<Jump> begun = others.stream()
                .filter(jump -> Lifetime.of(get(jump.place())).first() == year)
                .toList();
        List<Jump> all = Stream.concat(ended.stream(), others.stream()).toList();
        List<Jump> edges = Stream.concat(ended.stream(), begun.stream()).toList();
        List<Jump> conserved = lone ? List.of() : conserved(edges, all);
        ended.forEach(jump -> end(jump.place(), year, conserved.contains(jump)));
        begun.forEach(jump -> begin(jump.place(), year, conserved.contains(jump)));
        conserved.stream()
                .filter(jump -> !edges.contains(jump) && jump.deviation() > 0)
                .forEach(jump -> places.addBreak(jump.place(), year));
    }

    /**
     * Returns the jumps of lasting places that stand out, beyond a wave that all of them share. Others would match the
     * women of a place that is only late.
     *
     * @param regions the regions in which places end or begin. A jump there need stand out only among its siblings.
     */
    private List<Jump> jumps(List<Population> lasting, int year, Set<String> regions) {
        List<WomenGrowth> all = lasting.stream().map(this::growth).toList();
        Map<Range, Double> waves = new HashMap<>();
        List<Jump> jumps = new ArrayList<>();
        for (WomenGrowth place : all) {
            Jump jump = place.near(year);
            if (jump.exceeds(DEVIATIONS) && place.isAtAllAges(jump)) {
                Jump own =
                        jump.less(lone ? 0 : waves.computeIfAbsent(jump.years(), span -> Background.wave(all, span)));
                String region = parentOf(jump.place());
                if (own.exceeds(DEVIATIONS)
                        && (isStated(jump.place(), year) || own.exceeds(bar(regions.contains(region) ? region : "")))) {
                    jumps.add(own);
                }
            }
        }
        return jumps;
    }

    /** Returns the standard deviations that stand out among a region's parts, or among all places if it is empty. */
    private double bar(String region) {
        return bars.computeIfAbsent(
                region,
                key -> Background.bar(
                        members()
                                .filter(place -> region.isEmpty() || region.equals(parentOf(place.code())))
                                .flatMap(place -> growth(place).steps().stream())
                                .toList(),
                        years));
    }

    private String parentOf(String code) {
        return places.parents.getOrDefault(code, "");
    }

    /** Returns whether a place starts in a year, or overlaps its predecessors by the year before. */
    private boolean isNew(Population place, int year) {
        int first = Lifetime.of(place).first();
        return first > years.first()
                && (first == year || first == year - 1)
                && Lifetime.exists(place, year)
                && !isRecorded(place.code(), Kind.FOUNDED)
                && (first == year || !places.breaks.containsKey(place.code()));
    }

    /** Merges each set of ended places whose women one place gains, as long as no other set would fit as well. */
    private void findMergers(List<Jump> ended, List<Jump> others, int year) {
        boolean progress = true;
        while (progress) {
            progress = false;
            List<Jump> free =
                    ended.stream().filter(jump -> !isStated(jump.place(), year)).toList();
            Map<Jump, List<Jump>> matches = new LinkedHashMap<>();
            others.stream()
                    .filter(gain -> gain.women() > 0 && (gain.deviation() > 0 || !isStated(gain.place(), year)))
                    .forEach(gain -> predecessors(gain, free).ifPresent(found -> matches.put(gain, found)));
            for (Map.Entry<Jump, List<Jump>> match : matches.entrySet()) {
                List<Jump> found = match.getValue();
                String successor = match.getKey().place();
                if (matches.values().stream()
                                        .filter(other -> !Collections.disjoint(other, found))
                                        .count()
                                == 1
                        && canJoin(found, successor)) {
                    Merger.apply(found.stream().map(Jump::place).toList(), successor, true, year, places);
                    places.removeBreak(successor, year);
                    ended.removeAll(found);
                    others.remove(match.getKey());
                    progress = true;
                }
            }
        }
    }

    /** Merges the ended places into one whose earlier years are their sum, as in tables on the present borders. */
    private void findCountedBack(List<Jump> ended, int year) {
        if (ended.size() < 2) {
            return;
        }
        NavigableMap<Double, List<Population>> lasting = members()
                .filter(place -> Lifetime.exists(place, year) && Lifetime.women(place, year - 1) > 0)
                .filter(place -> place.period().births() != null && !places.isFixed(place.code()))
                .collect(Collectors.groupingBy(
                        place -> Lifetime.women(place, year - 1), TreeMap::new, Collectors.toList()));
        for (List<Jump> set : subsets(ended).toList()) {
            if (set.size() > 1 && ended.containsAll(set)) {
                List<Population> old =
                        set.stream().map(jump -> get(jump.place())).toList();
                double women = old.stream()
                        .mapToDouble(place -> Lifetime.women(place, year - 1))
                        .sum();
                lasting.subMap(women - 1, women + 1).values().stream()
                        .flatMap(List::stream)
                        .filter(place -> Merger.repeats(place, old) && canJoin(set, place.code()))
                        .findFirst()
                        .ifPresent(place -> {
                            Merger.apply(set.stream().map(Jump::place).toList(), place.code(), true, year, places);
                            ended.removeAll(set);
                        });
            }
        }
    }

    private WomenGrowth growth(Population place) {
        return growth.computeIfAbsent(place, WomenGrowth::new);
    }

    private boolean canJoin(List<Jump> found, String successor) {
        Population own = get(successor);
        boolean linked = !lone
                && !guests.contains(successor)
                && found.stream().map(Jump::place).noneMatch(guests::contains);
        return (linked || found.size() > 1 || Lifetime.of(own).first() == years.first())
                && found.stream()
                        .map(jump -> get(jump.place()))
                        .allMatch(place -> place.definition() == own.definition()
                                && place.rates().ages().equals(own.rates().ages()));
    }

    /** Returns the only set of ended places whose women match a gain, looking first within the gainer's region. */
    private Optional<List<Jump>> predecessors(Jump gain, List<Jump> ended) {
        List<Jump> near = ended.stream()
                .filter(jump -> Objects.equals(places.parents.get(jump.place()), places.parents.get(gain.place())))
                .toList();
        return onlyMatch(gain, near).or(() -> near.size() == ended.size() ? Optional.empty() : onlyMatch(gain, ended));
    }

    /** Returns the sets of ended places that may have merged: any of a few, or else all of them. */
    private Stream<List<Jump>> subsets(List<Jump> ended) {
        return ended.size() > MOST_TRIED || lone
                ? Stream.of(List.copyOf(ended))
                : IntStream.range(1, 1 << ended.size())
                        .mapToObj(bits -> IntStream.range(0, ended.size())
                                .filter(i -> (bits >> i & 1) == 1)
                                .mapToObj(ended::get)
                                .toList());
    }

    private Optional<List<Jump>> onlyMatch(Jump gain, List<Jump> ended) {
        List<List<Jump>> matches = subsets(ended)
                .filter(set -> !set.isEmpty()
                        && balance(Stream.concat(set.stream(), Stream.of(gain)).toList(), gain.women()))
                .limit(2)
                .toList();
        return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }

    /**
     * Returns the jumps that together conserve the women of the places that end or begin: those places alone, or with
     * all that jump in the same year, or with one of them. It is empty if none do.
     */
    private List<Jump> conserved(List<Jump> edges, List<Jump> all) {
        double moved = Math.max(
                edges.stream().mapToDouble(jump -> Math.max(0, jump.women())).sum(),
                edges.stream().mapToDouble(jump -> Math.max(0, -jump.women())).sum());
        return Stream.concat(
                        Stream.of(edges, all),
                        all.stream()
                                .filter(jump -> !edges.contains(jump))
                                .map(jump -> Stream.concat(edges.stream(), Stream.of(jump))
                                        .toList()))
                .filter(jumps -> !edges.isEmpty() && balance(jumps, moved))
                .findFirst()
                .map(jumps -> Jump.withoutBystanders(jumps, Set.copyOf(edges)::contains))
                .orElse(List.of());
    }

    private boolean balance(List<Jump> jumps, double moved) {
        double net = Math.abs(jumps.stream().mapToDouble(Jump::women).sum());
        double chance = Math.sqrt(
                jumps.stream().mapToDouble(jump -> jump.error() * jump.error()).sum());
        return net
                <= Math.min(
                        (lone ? LARGEST_MISMATCH_OF_LONE_PLACES : LARGEST_MISMATCH) * moved,
                        MISMATCH * moved + WomenGrowth.ORDINARY * chance);
    }

    private void end(String code, int year, boolean conserved) {
        boolean stated = isStated(code, year);
        boolean zeros = places.endingInZeros.contains(code);
        // Births that go on show that the place does too, on another territory.
        boolean reports = places.totals.getOrDefault(code, TotalSeries.EMPTY).totals().stream()
                .anyMatch(total -> total.year() >= year && total.value() > 0);
        if (!reports && (stated || conserved || (zeros && year < years.last()))) {
            record(Kind.DISSOLVED, code, year, stated);
        } else if (zeros) {
            places.notices.accept(TerritoryNotice.LAST_YEAR_EMPTY.with(code, year));
        }
    }

    private void begin(String code, int year, boolean conserved) {
        boolean stated = isStated(code, year);
        if (stated || conserved || (!lone && places.startingWithZeros.contains(code))) {
            record(Kind.FOUNDED, code, year, stated);
        }
    }

    private void record(Kind kind, String code, int year, boolean stated) {
        places.changes.add(new Change(kind, code, "", year, !stated));
        places.removeBreak(code, year);
    }

    /** Returns the women that are lost with a place whose last year is the one before {@code year}. */
    private static Jump loss(Population place, int year) {
        int last = Lifetime.isPartial(place, year - 1, year - 2) ? year - 2 : year - 1;
        WomenGrowth growth = new WomenGrowth(place);
        double deviation = growth.through(last).over(new Range(last, last)).deviation();
        return new Jump(
                place.code(), new Range(year, year), -1, deviation > 0 ? deviation : 0, -growth.carriedOn(last, year));
    }

    private static double fullWomen(Population place, int year) {
        return Lifetime.women(place, Lifetime.isPartial(place, year, year + 1) ? year + 1 : year);
    }

    private boolean isStated(String code, int year) {
        return places.breaks.getOrDefault(code, List.of()).contains(year);
    }

    private boolean isRecorded(String code, Kind kind) {
        return places.changes.stream()
                .anyMatch(change -> change.kind() == kind && change.place().equals(code));
    }

    private Population get(String code) {
        return Objects.requireNonNull(places.populations.get(code));
    }

    private Stream<Population> members() {
        return codes.stream().map(places.populations::get).filter(Objects::nonNull);
    }
}
