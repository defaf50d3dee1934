package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.Territory.Change;
import org.fertcast.demography.data.Territory.Kind;
import org.fertcast.demography.notice.TerritoryNotice;
import org.jspecify.annotations.Nullable;

/** Makes a successor's history the sum of its own and its predecessors'. */
final class Merger {
    /** A successor's counts are taken to repeat its predecessors' if they differ by less than this share. */
    private static final double SAME = 0.005;

    private final Places places;
    private final String code;
    private final List<Population> predecessors;
    private final @Nullable Population successor;

    /** For each predecessor, the first year in which the successor's own data cover it. */
    private final Map<String, Integer> years = new HashMap<>();

    private Merger(Places places, List<String> codes, String code) {
        this.places = places;
        this.code = code;
        predecessors = codes.stream()
                .map(places.populations::get)
                .filter(Objects::nonNull)
                .toList();
        successor = places.populations.get(code);
        predecessors.stream()
                .collect(Collectors.groupingBy(place -> Lifetime.of(place).last(), TreeMap::new, Collectors.toList()))
                .descendingMap()
                .forEach((last, together) -> {
                    int year = takeover(together, last);
                    together.forEach(place -> years.put(place.code(), year));
                });
    }

    /** Carries out the mergers that the user stated, each chain from its start. */
    static void applyStated(Map<String, String> stated, Places places) {
        Territory done = new Territory(Map.of(), Map.of(), places.changes);
        Map<String, String> mergers = new TreeMap<>();
        stated.forEach((old, successor) -> mergers.put(done.nameOf(old), done.nameOf(successor)));
        mergers.entrySet().removeIf(merger -> merger.getKey().equals(merger.getValue()));
        Map<String, List<String>> bySuccessor = new TreeMap<>();
        mergers.forEach((old, successor) -> {
            if (!places.knows(old) && !mergers.containsValue(old)) {
                throw places.unknown(old + " is merged into " + successor, old);
            }
            bySuccessor.computeIfAbsent(successor, key -> new ArrayList<>()).add(old);
        });
        Map<String, Integer> depths = bySuccessor.keySet().stream()
                .collect(Collectors.toMap(
                        successor -> successor,
                        successor -> Reform.chain(mergers, successor, "mergers", " is merged into ")
                                .size()));
        int lastYear = places.populations.values().stream()
                .mapToInt(Population::lastYear)
                .max()
                .orElse(0);
        bySuccessor.entrySet().stream()
                .sorted(Comparator.comparingInt(merger -> -depths.getOrDefault(merger.getKey(), 0)))
                .forEach(merger -> {
                    String successor = merger.getKey();
                    // A successor may be absent if the merger is newer than the data. Otherwise its name is mistyped.
                    if (!places.knows(successor)
                            && !mergers.containsKey(successor)
                            && merger.getValue().stream()
                                    .map(places.populations::get)
                                    .anyMatch(old -> old != null && old.lastYear() < lastYear)) {
                        throw places.unknown(merger.getValue().get(0) + " is merged into " + successor, successor);
                    }
                    apply(merger.getValue(), successor, false, lastYear + 1, places);
                });
    }

    /**
     * Merges places into a successor.
     *
     * @param otherwise the year of the merger for a predecessor that has no rates to show it
     */
    static void apply(List<String> codes, String successor, boolean found, int otherwise, Places places) {
        Merger merger = new Merger(places, codes, successor);
        Kind kind = merger.absorbs() ? Kind.ABSORBED : Kind.MERGED;
        List<Change> changes = codes.stream()
                .map(old -> new Change(kind, old, successor, merger.yearOf(old).orElse(otherwise), found))
                .toList();
        merger.warnOfUnseen();
        merger.moveInHierarchy(changes);
        merger.sumRates();
        MergedSupplements.sumTotals(changes, places);
        places.dropSupersededBirths(successor);
        places.changes.addAll(changes);
    }

    /** Warns of predecessors that are never added, unless the successor's women are plainly the sum of theirs. */
    private void warnOfUnseen() {
        Population own = successor;
        if (own == null) {
            return;
        }
        int first = Lifetime.of(own).first();
        List<Population> unseen = predecessors.stream()
                .filter(place -> years.getOrDefault(place.code(), 0) == first
                        && Lifetime.of(place).last() > first)
                .toList();
        unseen.stream().mapToInt(place -> Lifetime.of(place).last()).max().stream()
                .filter(last -> !isSum(own, predecessors, one -> women(one, last)))
                .forEach(last -> places.notices.accept(TerritoryNotice.MERGER_NOT_SEEN.with(
                        code,
                        Reform.listed(unseen.stream().map(Population::code).toList()),
                        last)));
    }

    /** Returns the year of a predecessor's merger. A new successor that is counted far back does not date it. */
    private Optional<Integer> yearOf(String old) {
        return Optional.ofNullable(places.populations.get(old)).map(place -> {
            int last = Lifetime.of(place).last();
            int takeover = years.getOrDefault(old, last + 1);
            return absorbs() || takeover >= last ? takeover : last + 1;
        });
    }

    /** Returns whether a place's women and births repeat those of several others in all the years that they share. */
    static boolean repeats(Population place, List<Population> others) {
        Range life = Lifetime.of(others.get(0));
        int first = Math.max(life.first(), Lifetime.of(place).first());
        return others.size() > 1
                && first <= life.last()
                && !Lifetime.isPartial(place, life.last(), life.last() + 1)
                && IntStream.rangeClosed(first, life.last())
                        .allMatch(year -> isSum(place, others, one -> women(one, year))
                                && (place.period().births() == null
                                        || isSum(
                                                place,
                                                others,
                                                one -> one.schedule(year).totalBirths())));
    }

    private static boolean isSum(Population place, List<Population> others, ToDoubleFunction<Population> value) {
        return Math.abs(others.stream().mapToDouble(value).sum() / value.applyAsDouble(place) - 1) < SAME;
    }

    /** Returns whether the successor had women of its own beside the predecessors', for more than a year of overlap. */
    private boolean absorbs() {
        if (successor == null) {
            return false;
        }
        int first = Lifetime.of(successor).first();
        int start = predecessors.stream()
                .mapToInt(place -> Lifetime.of(place).first())
                .min()
                .orElse(first);
        return years.values().stream().allMatch(year -> first < year - 1 || (first < year && first <= start));
    }

    /**
     * Returns the first year in which the successor's data cover some predecessors that end together. That is the year
     * after their last, unless the successor was also counted back over their last years. Then adding them would count
     * women twice, which shows as a rougher series of women.
     */
    private int takeover(List<Population> together, int last) {
        Population own = successor;
        if (own == null || Lifetime.of(own).first() > last) {
            return last + 1;
        }
        IntToDoubleFunction theirs = year ->
                together.stream().mapToDouble(place -> women(place, year)).sum();
        int first = Lifetime.of(own).first();
        if (repeats(own, together)) {
            return first;
        }
        if (!years.isEmpty() && keepWomen(predecessors, last + 1, theirs.applyAsDouble(last))) {
            // They passed to later predecessors, and are covered from the same year as those.
            return Math.min(last + 1, Collections.min(years.values()));
        }
        Range span = new Range(first, Math.min(last + 1, Lifetime.of(own).last() + 1));
        IntFunction<Changes> growth = takeover -> {
            IntToDoubleFunction sum = year -> year > Lifetime.of(own).last()
                    ? Double.NaN
                    : women(own, year) + (year < takeover ? theirs.applyAsDouble(year) : 0);
            return new Changes(span, year -> StrictMath.log(sum.applyAsDouble(year) / sum.applyAsDouble(year - 1)));
        };
        Range end = new Range(last + 1, last + 1);
        double usual = growth.apply(last + 1).usual(end);
        IntToDoubleFunction roughness = takeover -> span.stream()
                .mapToDouble(growth.apply(takeover)::at)
                .filter(change -> !Double.isNaN(change))
                .map(change -> Math.abs(change - (span.size() > 4 ? usual : 0)))
                .sum();
        int best = IntStream.rangeClosed(first, last)
                .boxed()
                .min(Comparator.comparingDouble(roughness::applyAsDouble))
                .orElseThrow();
        // With no year after the predecessors' last, the merger is probably still to come, and a rise is migration.
        if (Lifetime.of(own).last() <= last
                && new WomenGrowth(own)
                        .steps().stream().noneMatch(step -> step.years().contains(best))) {
            return last + 1;
        }
        double share = StrictMath.log1p(theirs.applyAsDouble(last) / women(own, last));
        double noise = WomenGrowth.ORDINARY * growth.apply(last + 1).deviation(end, 0);
        return roughness.applyAsDouble(last + 1) - roughness.applyAsDouble(best) > Math.max(share / 2, noise)
                ? best
                : last + 1;
    }

    private static double women(Population place, int year) {
        return Lifetime.exists(place, year) ? Lifetime.women(place, year) : 0;
    }

    private List<Population> members() {
        return Stream.concat(predecessors.stream(), Stream.ofNullable(successor))
                .toList();
    }

    private void sumRates() {
        if (!predecessors.isEmpty()) {
            places.populations.put(
                    code, new Splice(members(), this::counted).as(code, places.nameOf(code), places.notices));
            predecessors.forEach(place -> places.populations.remove(place.code()));
        }
    }

    /** Returns the places that make up the successor's territory in a year; none if one of them is not known then. */
    private List<Population> counted(int year) {
        List<Population> counted = new ArrayList<>(predecessors.stream()
                .filter(place -> year < years.getOrDefault(place.code(), 0))
                .toList());
        if (successor != null && (Lifetime.exists(successor, year) || absorbs())) {
            counted.add(successor);
        } else if (counted.size() < predecessors.size() && !wereAbsorbed(year)) {
            // Without the successor's data, a predecessor that has ended is covered only if another absorbed it.
            return List.of();
        }
        counted.removeIf(place -> year < Lifetime.of(place).first() && cameFromOthers(place));
        return counted.stream().allMatch(place -> Lifetime.exists(place, year)) ? counted : List.of();
    }

    /** Returns whether a place began with women of the merger's other places, so that they cover its earlier years. */
    private boolean cameFromOthers(Population place) {
        int first = Lifetime.of(place).first();
        double women = women(place, first);
        return keepWomen(predecessors, first, women) || (absorbs() && keepWomen(members(), first, women));
    }

    /** Returns whether the women that moved in a year stayed among some places, whose sum then hardly changes. */
    private static boolean keepWomen(List<Population> among, int year, double moved) {
        double change = among.stream()
                .mapToDouble(place -> women(place, year) - women(place, year - 1))
                .sum();
        return Math.abs(change) < moved / 4;
    }

    private boolean wereAbsorbed(int year) {
        return years.values().stream().filter(end -> end <= year).allMatch(end -> {
            double lost = predecessors.stream()
                    .filter(place -> !Lifetime.exists(place, end))
                    .mapToDouble(place -> women(place, end - 1))
                    .sum();
            return keepWomen(predecessors, end, lost);
        });
    }

    /**
     * Puts a successor that is in no region into its predecessors'. A summed region then has its present territory in
     * all years, but one that the data give has a break if a predecessor crossed its border.
     */
    private void moveInHierarchy(List<Change> changes) {
        List<String> regions = changes.stream()
                .map(change -> places.parents.get(change.place()))
                .filter(region -> region != null && !region.equals(code))
                .distinct()
                .toList();
        if (!places.parents.containsKey(code) && !regions.isEmpty()) {
            if (regions.size() > 1) {
                throw new BadInputException(code + " was merged from parts of " + Reform.listed(regions)
                        + ". Name its own parent in the regions.");
            }
            places.parents.put(code, regions.get(0));
        }
        List<String> now = places.above(code);
        for (Change change : changes) {
            List<String> before = places.above(change.place());
            Stream.concat(before.stream(), now.stream())
                    .filter(region -> !before.isEmpty() && before.contains(region) != now.contains(region))
                    .map(places.populations::get)
                    .filter(region -> region != null
                            && Lifetime.exists(region, change.year())
                            && Lifetime.exists(region, change.year() - 1))
                    .forEach(region -> places.addBreak(region.code(), change.year()));
            places.removeBreak(change.place(), change.year());
            places.handOver(change.place(), code);
            before.stream()
                    .filter(region -> !places.knows(region) && !region.equals(code))
                    .forEach(places.parents::remove);
        }
    }
}
