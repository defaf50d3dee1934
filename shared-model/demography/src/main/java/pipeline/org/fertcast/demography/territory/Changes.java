package org.fertcast.demography.territory;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.SampleQuantiles;

/** The yearly log changes of a series, each of which can be set against the changes around it. NaN is missing. */
final class Changes {
    /** A change is compared with those of this many years before it and as many after it. */
    private static final int AROUND = 8;

    /** The usual change at a year is the median of this many nearest changes, so that it follows a boom. */
    private static final int NEAREST = 6;

    private static final int FEWEST = 3;

    private final int firstYear;
    private final double[] changes;

    Changes(Range years, IntToDoubleFunction changeInto) {
        firstYear = years.first();
        changes = years.stream()
                .mapToDouble(changeInto)
                .map(change -> Double.isFinite(change) ? change : Double.NaN)
                .toArray();
    }

    private Changes(int firstYear, double[] changes) {
        this.firstYear = firstYear;
        this.changes = changes;
    }

    /** Returns the changes up to a year, with no trace of the later ones. */
    Changes through(int year) {
        return new Changes(
                firstYear, Arrays.copyOf(changes, Math.max(0, Math.min(changes.length, year - firstYear + 1))));
    }

    int lastYear() {
        return firstYear + changes.length - 1;
    }

    /** Returns the change into a year from the year before. */
    double at(int year) {
        return year < firstYear || year >= firstYear + changes.length ? Double.NaN : changes[year - firstYear];
    }

    /** Returns the usual yearly change beside some years; 0 if no other is known. */
    double usual(Range span) {
        double[] nearest = around(span, NEAREST);
        return nearest.length == 0 ? 0 : SampleQuantiles.of(nearest, 0.5);
    }

    /** Returns by how much the changes into some years exceed the usual ones in all. */
    double excess(Range span) {
        return span.stream().mapToDouble(this::at).sum() - span.size() * usual(span);
    }

    /** Returns whether enough changes are known around some years to tell what is usual. */
    boolean isKnownAround(Range span) {
        return around(span, FEWEST).length == FEWEST;
    }

    /**
     * Returns the robust standard deviation of the changes around some years. A few changes can agree by chance, so it
     * is at least {@code otherwise} for three of them, and that floor falls with the square of their number.
     */
    double deviation(Range span, double otherwise) {
        double[] others = around(span, 2 * AROUND);
        if (others.length < FEWEST) {
            return otherwise;
        }
        double median = SampleQuantiles.of(others, 0.5);
        Arrays.setAll(others, i -> Math.abs(others[i] - median));
        return Math.max(
                1.4826 * SampleQuantiles.of(others, 0.5), otherwise * Math.pow((double) FEWEST / others.length, 2));
    }

    /** Returns the years around a span, the nearest first. */
    static IntStream yearsAround(Range span) {
        return IntStream.range(2, 2 * AROUND + 2).map(i -> i % 2 == 0 ? span.first() - i / 2 : span.last() + i / 2);
    }

    private double[] around(Range span, int most) {
        return yearsAround(span)
                .mapToDouble(this::at)
                .filter(change -> !Double.isNaN(change))
                .limit(most)
                .toArray();
    }
}
