package org.fertcast.demography.territory;

import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/** Tells in which years a place exists. Tables pad the years before and after with zeros, or leave them out. */
final class Lifetime {
    /** A first or last year with less than this share of the women beside it is only part of a year. */
    private static final double PART_OF_A_YEAR = 0.75;

    private Lifetime() {}

    /** Returns the years from the first to the last in which the place exists; all its years if there is none. */
    static Range of(Population place) {
        Range years = place.rates().years();
        int first = years.first();
        int last = years.last();
        while (first <= last && !exists(place, first)) {
            first++;
        }
        while (last > first && !exists(place, last)) {
            last--;
        }
        return first > last ? years : new Range(first, last);
    }

    /** Returns whether a place has women in a year, or a rate above zero where its women are not known. */
    static boolean exists(Population place, int year) {
        double women = women(place, year);
        return women > 0 || (Double.isNaN(women) && sum(place.rates(), year) > 0);
    }

    /**
     * Returns whether the data state that a place has no women in a year, or no rate above zero if it has no counts.
     */
    static boolean isZero(Population place, int year) {
        return place.period().exposure() == null ? sum(place.rates(), year) == 0 : women(place, year) == 0;
    }

    /**
     * Returns whether a place has so few women in a year, against the year beside it, that it lived for only part of
     * it.
     */
    static boolean isPartial(Population place, int year, int beside) {
        return women(place, year) < PART_OF_A_YEAR * women(place, beside);
    }

    /** Returns a year's women at the ages that have a count; NaN if none has. */
    static double women(Population place, int year) {
        return sum(place.period().exposure(), year);
    }

    /** Returns the place without the years of zeros before and after its lifetime. */
    static Population trimmed(Population place) {
        Range all = place.rates().years();
        Range life = of(place);
        Range kept = new Range(
                isZero(place, life.first() - 1) ? life.first() : all.first(),
                isZero(place, life.last() + 1) ? life.last() : all.last());
        return kept.equals(all) ? place : during(place, kept);
    }

    /** Returns the place's data in some of its years, with its birth orders. */
    static Population during(Population place, Range years) {
        LexisTable cohort = place.cohort();
        return new Population(
                place.code(),
                place.name(),
                place.definition(),
                during(place.period(), years),
                cohort == null || cohort.within(years, null) == null ? null : during(cohort, years),
                place.orders().stream().map(order -> order.select(years)).toList());
    }

    static LexisTable during(LexisTable table, Range years) {
        return table.select(years, new Range(0, table.rates().ages().count() - 1));
    }

    private static double sum(@Nullable Surface values, int year) {
        double sum = Double.NaN;
        for (int g = 0; values != null && g < values.ages().count(); g++) {
            double value = values.get(year, g);
            sum = Double.isNaN(sum) ? value : sum + (Double.isNaN(value) ? 0 : value);
        }
        return sum;
    }
}
