package org.fertcast.demography.un;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Surface;

/** The years in which a population was observed, and the way from them to even steps. */
final class ObservedYears {
    /** The least length of an annual series, and of the years that make two five-year values. */
    static final int LEAST_YEARS = 10;

    /** Observations further apart than this end a series: the earlier ones are left out. */
    private static final int WIDEST_ANNUAL_GAP = 3;

    private static final int WIDEST_GAP = 15;

    private final int[] years;

    /** Rising years, one or more. */
    ObservedYears(int[] years) {
        this.years = years.clone();
    }

    static ObservedYears of(Surface rates) {
        return new ObservedYears(
                rates.years().stream().filter(rates::isComplete).toArray());
    }

    /** Whether the series ends in ten years or more, of which most were observed. */
    boolean isAnnual() {
        int start = start(WIDEST_ANNUAL_GAP);
        int span = last() - years[start] + 1;
        return span >= LEAST_YEARS && 3 * (years.length - start) > 2 * span;
    }

    /** Whether there is a series at this step: ten years, or two periods. */
    boolean allows(int step) {
        return step == SteppedTfr.ANNUAL ? isAnnual() : grid(step).length >= 2;
    }

    /** The years at which the steps stand. The last five years, if all were observed, make the last period. */
    int[] grid(int step) {
        boolean annual = step == SteppedTfr.ANNUAL;
        int end = !annual && hasFiveAround(last() - 2) ? last() - 2 : last();
        int count = (end - years[start(annual ? WIDEST_ANNUAL_GAP : WIDEST_GAP)]) / step + 1;
        return IntStream.range(0, count).map(i -> end - step * (count - 1 - i)).toArray();
    }

    /** How many of the steps lie between observations. */
    long interpolated(int step) {
        return Arrays.stream(grid(step)).filter(year -> !has(year)).count();
    }

    /** Each step's value: the mean of its five years if all were observed, or else read off straight lines. */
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
