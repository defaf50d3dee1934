package org.fertcast.demography.un;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Surface;

/** The years in which a population was observed, and the resampling of its data to even steps of one or five years. */
final class ObservedYears {
    /** The minimum number of years in an annual series. It equals the span of two five-year values. */
    static final int LEAST_YEARS = 10;

    /** The widest gap, in years, between observations of an annual series. Data before a wider gap are left out. */
    private static final int WIDEST_ANNUAL_GAP = 3;

    private static final int WIDEST_GAP = 15;

    private final int[] years;

    /** Takes one or more years in ascending order. */
    ObservedYears(int[] years) {
        this.years = years.clone();
    }

    static ObservedYears of(Surface rates) {
        return new ObservedYears(
                rates.years().stream().filter(rates::isComplete).toArray());
    }

    /**
     * Returns whether the data end with a span of ten years or more without a long gap, of which over two thirds were
     * observed.
     */
    boolean isAnnual() {
        int start = start(WIDEST_ANNUAL_GAP);
        int span = last() - years[start] + 1;
        return span >= LEAST_YEARS && 3 * (years.length - start) > 2 * span;
    }

    /** Returns whether the data are enough for a step of this length: ten annual values, or two five-year values. */
    boolean allows(int step) {
        return step == SteppedTfr.ANNUAL ? isAnnual() : grid(step).length >= 2;
    }

    /**
     * Returns the years at which a series resampled to every {@code step} years is dated. If the last five years were
     * all observed, they form the last five-year period, which is dated at its middle year.
     */
    int[] grid(int step) {
        boolean annual = step == SteppedTfr.ANNUAL;
        int end = !annual && hasFiveAround(last() - 2) ? last() - 2 : last();
        int count = (end - years[start(annual ? WIDEST_ANNUAL_GAP : WIDEST_GAP)]) / step + 1;
        return IntStream.range(0, count).map(i -> end - step * (count - 1 - i)).toArray();
    }

    /** Returns how many points of the series, resampled to every {@code step} years, fall in a year without data. */
    long interpolated(int step) {
        return Arrays.stream(grid(step)).filter(year -> !has(year)).count();
    }

    /**
     * Resamples a yearly quantity, such as the TFR, to one value every {@code step} years. A five-year value is the
     * mean of its five years if all were observed. Any other value is that of the year it is dated at, interpolated
     * linearly if need be.
     */
    double[] resample(int step, IntToDoubleFunction valueInYear) {
        return Arrays.stream(grid(step))
                .mapToDouble(year -> step == SteppedTfr.FIVE_YEARS && hasFiveAround(year)
                        ? IntStream.rangeClosed(year - 2, year + 2)
                                        .mapToDouble(valueInYear)
                                        .sum()
                                / 5
                        : interpolate(year, valueInYear))
                .toArray();
    }

    SteppedTfr series(int step, IntToDoubleFunction tfrInYear) {
        return new SteppedTfr(step, grid(step)[0], resample(step, tfrInYear));
    }

    private int last() {
        return years[years.length - 1];
    }

    private double interpolate(int year, IntToDoubleFunction valueInYear) {
        int found = Arrays.binarySearch(years, year);
        if (found >= 0) {
            return valueInYear.applyAsDouble(year);
        }
        int before = years[-found - 2];
        int after = years[-found - 1];
        double share = (double) (year - before) / (after - before);
        return (1 - share) * valueInYear.applyAsDouble(before) + share * valueInYear.applyAsDouble(after);
    }

    private int start(int widestGap) {
        int start = years.length - 1;
        while (start > 0 && years[start] - years[start - 1] <= widestGap) {
            start--;
        }
        return start;
    }

    private boolean hasFiveAround(int middle) {
        return IntStream.rangeClosed(middle - 2, middle + 2).allMatch(this::has);
    }

    private boolean has(int year) {
        return Arrays.binarySearch(years, year) >= 0;
    }
}
