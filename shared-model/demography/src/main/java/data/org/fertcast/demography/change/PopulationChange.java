package org.fertcast.demography.change;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/**
 * How a population's period data differ between two releases. Cells are matched by year and age group.
 *
 * @param yearsAdded the years that have rates in the later release and had none in the earlier
 * @param largestRevision the revised rate that moved most; null if no rate was revised
 * @param meanRevision the mean absolute change of the revised rates, per woman; 0 if no rate was revised
 * @param otherChanges what else differs: {@code births}, {@code exposure}, {@code cohort} or {@code orders} that were
 *     revised, added or dropped, or the {@code age definition}
 */
public record PopulationChange(
        String population,
        boolean added,
        List<Integer> yearsAdded,
        int ratesAdded,
        int ratesRevised,
        int ratesRemoved,
        double meanRevision,
        @Nullable Revision largestRevision,
        List<String> otherChanges) {
    /** One revised rate, in births per woman, with its values in the earlier and the later release. */
    public record Revision(int year, int age, double before, double after) {
        public double size() {
            return Math.abs(after - before);
        }
    }

    private record Cell(int year, int age, int width) {}

    public PopulationChange {
        yearsAdded = List.copyOf(yearsAdded);
        otherChanges = List.copyOf(otherChanges);
    }

    /** Compares two versions of a population. {@code before} is null if the population is new. */
    public static PopulationChange of(@Nullable Population before, Population after) {
        Map<Cell, Double> old = cells(before == null ? null : before.rates());
        Map<Cell, Double> now = cells(after.rates());
        Set<Integer> oldYears = old.keySet().stream().map(Cell::year).collect(Collectors.toSet());
        List<Revision> revisions = revisions(old, now);
        int kept = (int) now.keySet().stream().filter(old::containsKey).count();
        return new PopulationChange(
                after.code(),
                before == null,
                now.keySet().stream()
                        .map(Cell::year)
                        .distinct()
                        .filter(year -> !oldYears.contains(year))
                        .toList(),
                now.size() - kept,
                revisions.size(),
                old.size() - kept,
                revisions.stream().mapToDouble(Revision::size).average().orElse(0),
                revisions.stream()
                        .max(Comparator.comparingDouble(Revision::size))
                        .orElse(null),
                before == null ? List.of() : otherChanges(before, after));
    }

    private static List<String> otherChanges(Population before, Population after) {
        Map<String, Boolean> changed = new LinkedHashMap<>();
        changed.put(
                "births", countsDiffer(before.period().births(), after.period().births()));
        changed.put(
                "exposure",
                countsDiffer(before.period().exposure(), after.period().exposure()));
        changed.put("cohort", !Objects.equals(before.cohort(), after.cohort()));
        changed.put("orders", !before.orders().equals(after.orders()));
        changed.put("age definition", before.definition() != after.definition());
        return changed.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * Returns whether a table of counts was added, dropped or revised. Years and ages that only one version has are
     * ignored.
     */
    private static boolean countsDiffer(@Nullable Surface before, @Nullable Surface after) {
        return (before == null) != (after == null)
                || !revisions(cells(before), cells(after)).isEmpty();
    }

    private static List<Revision> revisions(Map<Cell, Double> old, Map<Cell, Double> now) {
        List<Revision> revisions = new ArrayList<>();
        now.forEach((cell, value) -> {
            Double was = old.get(cell);
            if (was != null && was.doubleValue() != value.doubleValue()) {
                revisions.add(new Revision(cell.year(), cell.age(), was, value));
            }
        });
        return revisions;
    }

    /** Returns the values that are not missing, keyed by year and age group. */
    private static Map<Cell, Double> cells(@Nullable Surface surface) {
        Map<Cell, Double> cells = new LinkedHashMap<>();
        if (surface != null) {
            AgeGroups ages = surface.ages();
            for (int year = surface.firstYear(); year <= surface.lastYear(); year++) {
                for (int g = 0; g < ages.count(); g++) {
                    if (!Double.isNaN(surface.get(year, g))) {
                        cells.put(new Cell(year, ages.start(g), ages.width(g)), surface.get(year, g));
                    }
                }
            }
        }
        return cells;
    }
}
