package org.fertcast.demography.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.check.DataChecks.Finding;
import org.fertcast.demography.check.DataChecks.Kind;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.Vectors;

/**
 * Finds abrupt steps in a yearly series. Each year's log change is compared with the median of the changes around it.
 * The difference marks a step if it is several times both the robust standard deviation of those changes and the
 * Poisson noise of the underlying counts.
 */
final class Steps {
    /**
     * A year's log change in the TFR or the number of women is compared with the median change of this many years
     * before it and as many after it.
     */
    private static final int AROUND = 10;

    private static final double DEVIATIONS = 5;
    private static final double BEYOND_CHANCE = 4.5;

    /**
     * The smallest fall in the log of the TFR that marks the last year's data as incomplete. One missing month of
     * births gives a fall of 0.087.
     */
    private static final double LEAST_SHORTFALL = 0.075;

    private static final double LEAST_STEP = 0.15;

    /**
     * A yearly log change in the TFR or the number of women that departs this far from the usual change is reported as
     * a break in the data however unsteady the series is, unless Poisson noise explains it.
     */
    private static final double HUGE_STEP = 0.35;

    private static final double LEAST_STEP_IN_WOMEN = 0.05;

    /**
     * The standard deviation of the yearly log change in the TFR or the number of women that is assumed when the series
     * is too short to estimate it.
     */
    private static final double USUAL_DEVIATION = 0.025;

    private final int firstYear;
    private final double[] values;

    /** The log change in the TFR or the number of women into each year from the year before; NaN if unknown. */
    private final double[] changes;

    private Steps(int firstYear, double[] values) {
        this.firstYear = firstYear;
        this.values = values;
        changes = new double[values.length];
        Arrays.setAll(
                changes,
                t -> t > 0 && values[t - 1] > 0 ? Math.log(Math.max(values[t] / values[t - 1], 1e-9)) : Double.NaN);
    }

    static List<Finding> inFertility(Population population) {
        int first = population.rates().firstYear();
        AgeGroups ages = population.rates().ages();
        double[] widths =
                IntStream.range(0, ages.count()).mapToDouble(ages::width).toArray();
        Steps steps = new Steps(
                first,
                IntStream.rangeClosed(first, population.lastYear())
                        .mapToDouble(
                                year -> Vectors.dot(widths, population.rates().row(year)))
                        .toArray());
        List<Finding> findings = new ArrayList<>();
        for (int t = 1; t < steps.values.length; t++) {
            boolean last = t == steps.values.length - 1;
            double least = last && steps.changes[t] < 0 ? LEAST_SHORTFALL : LEAST_STEP;
            if (!(Math.abs(steps.changes[t]) > least)) {
                continue;
            }
            if (steps.isOutlying(t, least, population.schedule(first + t - 1).totalBirths()) && steps.lasts(t)) {
                findings.add(steps.ofFertility(t, last));
            }
        }
        return findings;
    }

    static List<Finding> inWomen(Population population) {
        Surface women = population.period().exposure();
        if (women == null) {
            return List.of();
        }
        Steps steps = new Steps(
                women.firstYear(),
                IntStream.rangeClosed(women.firstYear(), population.lastYear())
                        .mapToDouble(year -> Vectors.sum(women.row(year)))
                        .toArray());
        return IntStream.range(1, steps.values.length)
                .filter(t -> Math.abs(steps.changes[t]) > LEAST_STEP_IN_WOMEN)
                // About a fifth of a region's N women move in or out in a year, so by chance the relative change in N
                // has the variance 0.2 / N. Two Poisson counts with mean 10 N differ as much, so 10 N is passed as the
                // count.
                .filter(t -> steps.isOutlying(t, LEAST_STEP_IN_WOMEN, 10 * steps.values[t - 1]))
                .mapToObj(t -> new Finding(
                        Kind.BREAK,
                        steps.firstYear + t,
                        DataNotice.WOMEN_BREAK.with(
                                Notices.grouped(steps.values[t - 1], 0),
                                Notices.grouped(steps.values[t], 0),
                                steps.firstYear + t)))
                .toList();
    }

    private Finding ofFertility(int t, boolean last) {
        int year = firstYear + t;
        String before = Notices.fixed(values[t - 1], 2);
        String after = Notices.fixed(values[t], 2);
        if (last && changes[t] < 0) {
            return new Finding(
                    Kind.INCOMPLETE_YEAR, year, DataNotice.LAST_YEAR_INCOMPLETE.with(year, after, before, year - 1));
        }
        DataNotice step = last ? DataNotice.FERTILITY_JUMP_IN_LAST_YEAR : DataNotice.FERTILITY_BREAK;
        return new Finding(Kind.BREAK, year, step.with(before, after, year));
    }

    /**
     * Tells whether the change in the TFR or the number of women into year {@code t} is too large to be ordinary
     * variation.
     *
     * @param least the smallest excess over the usual log change that is reported
     * @param count the Poisson count, such as births, that sets the noise of the previous year's value; NaN if unknown
     */
    private boolean isOutlying(int t, double least, double count) {
        double[] around = IntStream.rangeClosed(Math.max(1, t - AROUND), Math.min(changes.length - 1, t + AROUND))
                .filter(other -> other != t && !Double.isNaN(changes[other]))
                .mapToDouble(other -> changes[other])
                .toArray();
        boolean enough = around.length >= 4;
        double usual = enough ? SampleQuantiles.of(around, 0.5) : 0;
        double deviation = enough
                ? 1.4826
                        * SampleQuantiles.of(
                                Arrays.stream(around)
                                        .map(other -> Math.abs(other - usual))
                                        .toArray(),
                                0.5)
                : USUAL_DEVIATION;
        double excess = changes[t] - usual;
        // A change that Poisson noise could explain is not reported. The observed and the expected count are compared
        // by their square roots, since the square root of a Poisson count has a variance of about 1/4.
        if (Math.sqrt(2 * count) * Math.abs(Math.expm1(excess / 2)) < BEYOND_CHANCE) {
            return false;
        }
        // If the number of births or women behind a value is unknown, Poisson noise cannot be ruled out. Even a huge
        // change must then exceed three standard deviations of the series' own yearly changes to be reported.
        double limit = Math.min(DEVIATIONS * deviation, count > 0 ? HUGE_STEP : Math.max(HUGE_STEP, 3 * deviation));
        return Math.abs(excess) > Math.max(least, limit);
    }

    /**
     * Tells whether the step in the TFR into year {@code t} persists. It does not if it leads into or out of a single
     * unusual year.
     */
    private boolean lasts(int t) {
        double half = Math.abs(changes[t]) / 2;
        boolean undone = t + 1 < changes.length && Math.abs(changes[t] + changes[t + 1]) < half;
        boolean undoes = Math.abs(changes[t] + changes[t - 1]) < half;
        return !undone && !undoes;
    }
}
