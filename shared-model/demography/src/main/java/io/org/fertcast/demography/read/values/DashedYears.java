package org.fertcast.demography.read.values;

import java.util.Collection;
import java.util.stream.DoubleStream;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.labels.Content;

/**
 * Removes the years that are zero throughout from a table in which a dash means zero. Offices also write dashes for a
 * year to come, and for the years in which a place did not exist. Only a tiny place keeps its years without births.
 */
final class DashedYears {
    /** A place with this yearly count has a year of none less than once in 20,000 years. */
    private static final double NEVER_ZERO = 10;

    private DashedYears() {}

    /** Returns whether any year was removed. */
    static boolean remove(Collection<PopulationValues> populations) {
        boolean removed = false;
        for (PopulationValues population : populations) {
            for (var entry : population.series().entrySet()) {
                if (entry.getKey().content() == Content.RATES || isNeverZero(yearlySums(entry.getValue()))) {
                    removed |= entry.getValue().removeYearsOfZeros();
                }
            }
            population.series().values().removeIf(SlotValues::isEmpty);
            Collection<Total> totals = population.totals().values();
            if (isNeverZero(totals.stream().filter(DashedYears::isYearsBirths).mapToDouble(Total::value))) {
                removed |= totals.removeIf(total -> isYearsBirths(total) && total.value() == 0);
            }
        }
        return removed;
    }

    private static DoubleStream yearlySums(SlotValues series) {
        AgeSpans spans = AgeSpans.of(series.ages());
        return series.years().stream().mapToDouble(year -> spans.sum(series, year));
    }

    private static boolean isNeverZero(DoubleStream counts) {
        return counts.filter(count -> count > 0).average().orElse(0) >= NEVER_ZERO;
    }

    private static boolean isYearsBirths(Total total) {
        return total.kind() == Total.Kind.BIRTHS && total.month() == Total.WHOLE_YEAR;
    }
}
