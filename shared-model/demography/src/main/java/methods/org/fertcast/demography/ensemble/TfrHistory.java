package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.ensemble.TfrYear.Timing;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.LaterTfrs;
import org.jspecify.annotations.Nullable;

/**
 * One population's TFR over the years, with its noise-filtered level and trends in each observed year. Each year's
 * estimates use only that year's data and earlier data.
 */
final class TfrHistory {
    /** The ages that a population's rates must cover for their sum to be treated as its TFR. */
    static final Range NEEDED_AGES = new Range(20, 39);

    private final int firstYear;
    private final double[] logs;
    private final double[] unseen;

    /** The noise-filtered level and trends of the TFR in each year, or null where the year was interpolated. */
    private final @Nullable TfrYear[] known;

    private TfrHistory(int firstYear, double[] logs, double[] unseen, @Nullable TfrYear[] known) {
        this.firstYear = firstYear;
        this.logs = logs;
        this.unseen = unseen;
        this.known = known;
    }

    static boolean existsFor(History history) {
        Range ages = history.rates().ages().range();
        return ages.contains(NEEDED_AGES.first()) && ages.contains(NEEDED_AGES.last());
    }

    /**
     * Estimates a population's TFR without sampling noise, and its trends, in each observed year from the year
     * {@code from} on. That year must not be after the history's last.
     */
    static TfrHistory of(History history, int from) {
        return of(history, from, LaterTfrs.NONE, new double[0][]);
    }

    /**
     * Returns the same series, continued by the years that are known by totals alone. Their timing of births comes from
     * {@code expected}, the rates that are expected in the years after the history, and stays as it is where those end.
     */
    static TfrHistory of(History history, int from, LaterTfrs later, double[][] expected) {
        Range years = TrainingPopulations.span(history, from);
        double[][] rates = history.rates().select(years).toArray();
        double[] totals = Arrays.stream(rates)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        List<Timing> timings = BirthTiming.byYear(
                Stream.concat(Arrays.stream(rates), Arrays.stream(expected)).toArray(double[][]::new));
        IntFunction<Timing> timing =
                t -> history.borrowedAges() ? Timing.USUAL : timings.get(Math.min(t, timings.size() - 1));
        double[] noise = history.borrowedAges()
                ? noiseFromTotals(history, years, totals)
                : noiseFromAges(history, years, rates, totals);
        TfrFilter filter = new TfrFilter(years.first());
        int size = later.lastYear(years.last()) - years.first() + 1;
        @Nullable TfrYear[] known = new TfrYear[size];
        double[] logs = new double[size];
        double[] unseen = new double[size];
        for (int t = 0; t < totals.length; t++) {
            logs[t] = StrictMath.log(Math.max(TfrFilter.LEAST, totals[t]));
            if (history.isObserved(years.first() + t)) {
                known[t] = filter.update(years.first() + t, totals[t], noise[t], 0, timing.apply(t));
            }
        }
        int last = totals.length - 1;
        int before = last;
        for (LaterTfrs.Year year : later.years()) {
            int t = year.year() - years.first();
            logs[t] = logs[last] + year.growth();
            for (int gap = before + 1; gap < t; gap++) {
                logs[gap] = logs[before] + (logs[t] - logs[before]) * (gap - before) / (t - before);
            }
            unseen[t] = year.unseen();
            double chance = noise[last] * StrictMath.exp(year.growth());
            known[t] = filter.update(year.year(), StrictMath.exp(logs[t]), chance, unseen[t], timing.apply(t));
            before = t;
        }
        return new TfrHistory(years.first(), logs, unseen, known);
    }

    /** Returns the noise-filtered level and trends of the TFR in a year, or null if the year was not observed. */
    @Nullable
    TfrYear in(int year) {
        return year < firstYear || year > lastYear() ? null : known[year - firstYear];
    }

    /** Returns the noise-filtered level and trends of the TFR in all observed years, in order. */
    List<TfrYear> observed() {
        return Arrays.stream(known).filter(Objects::nonNull).toList();
    }

    TfrYear last() {
        return Objects.requireNonNull(in(lastYear()));
    }

    int lastYear() {
        return firstYear + logs.length - 1;
    }

    /** The log of the TFR, observed or interpolated, in a year within the series. */
    double log(int year) {
        return logs[year - firstYear];
    }

    /**
     * Returns the variance of a year's change in log TFR that is unknown because the year was estimated from totals.
     */
    double unseen(int year) {
        return unseen[year - firstYear];
    }

    /** Returns the TFRs of the years after the given one. */
    double[] since(int year) {
        return Arrays.stream(logs, year + 1 - firstYear, logs.length)
                .map(StrictMath::exp)
                .toArray();
    }

    /**
     * Estimates each year's sampling variance of the TFR from the rates by age. A rate's variance is 4 x rate x v,
     * where v is the variance of its square root and is the same at all ages. So the TFR's variance is 4 x TFR x v, in
     * which a recent average of the observed TFR stands in for the true TFR.
     */
    private static double[] noiseFromAges(History history, Range years, double[][] rates, double[] totals) {
        List<Noise> noise = Noise.byYear(history, years, AgeCurves.roots(rates));
        FadingMean usual = new FadingMean(0.8);
        double[] variances = new double[totals.length];
        for (int t = 0; t < totals.length; t++) {
            variances[t] = 4 * noise.get(t).variance() * usual.add(totals[t], 1);
        }
        return variances;
    }

    /**
     * Estimates each year's sampling variance from the TFRs alone. Noise of variance v gives successive changes a
     * covariance of -v. A trend masks that covariance, so the estimate is biased towards 0.
     */
    private static double[] noiseFromTotals(History history, Range years, double[] totals) {
        FadingMean products = new FadingMean(0.95);
        products.add(0, FilteredYear.SETTLED);
        double[] variances = new double[totals.length];
        int before = 0;
        double lastChange = 0;
        for (int t = 1; t < totals.length; t++) {
            if (history.isObserved(years.first() + t)) {
                double change = totals[t] - totals[before];
                variances[t] = Math.max(0, -products.add(change * lastChange, 1));
                lastChange = change;
                before = t;
            }
        }
        return variances;
    }
}
