package org.fertcast.demography.data;

import java.util.Collection;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Internal;
import org.jspecify.annotations.Nullable;

/** Rough sizes of places, by which a town is told from the county of its name. NaN stands for an unknown size. */
@Internal
public final class PlaceSizes {
    private static final int FIRST_AGE = 20;
    private static final int LAST_AGE = 39;

    private PlaceSizes() {}

    /** Returns whether two counts differ by no more than 30% and chance. An unknown count is like any. */
    public static boolean areAlike(double one, double other) {
        return areWithin(1.3, one, other);
    }

    /** Returns whether two counts differ by no more than a factor of 3 and chance. */
    static boolean areRoughlyAlike(double one, double other) {
        return areWithin(3, one, other);
    }

    private static boolean areWithin(double ratio, double one, double other) {
        double low = Math.min(one, other);
        return !(Math.max(one, other) > ratio * low + 20 * Math.sqrt(low + 1));
    }

    /** Returns a place's births in a recent year, from its table by age or else from its totals. */
    public static double births(Release release, String code) {
        double byAge = release.find(code)
                .map(place -> place.schedule(place.lastYear()).totalBirths())
                .orElse(Double.NaN);
        return byAge > 0 ? byAge : births(release.supplements().totalsOf(code).totals());
    }

    /** Returns the yearly births that the totals of the last year with births imply. */
    public static double births(Collection<Total> totals) {
        int last = totals.stream()
                .filter(PlaceSizes::counts)
                .mapToInt(Total::year)
                .max()
                .orElse(0);
        return totals.stream()
                .filter(total -> counts(total) && total.year() == last)
                .mapToDouble(total -> total.month() == Total.WHOLE_YEAR ? total.value() : 12 * total.value())
                .average()
                .orElse(Double.NaN);
    }

    /** Returns the women aged 20-39 in the table's first or last year. */
    public static double women(@Nullable Surface women, boolean first) {
        if (women == null
                || women.ages().range().first() > FIRST_AGE
                || women.ages().range().last() < LAST_AGE) {
            return Double.NaN;
        }
        int year = first ? women.firstYear() : women.lastYear();
        return IntStream.range(0, women.ages().count())
                .filter(g -> women.ages().span(g).first() >= FIRST_AGE
                        && women.ages().span(g).last() <= LAST_AGE)
                .mapToDouble(g -> women.get(year, g))
                .sum();
    }

    private static boolean counts(Total total) {
        return total.kind() == Total.Kind.BIRTHS && total.value() > 0;
    }
}
