package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.ensemble.TfrYear.Timing;
import org.fertcast.demography.forecast.History;
import org.jspecify.annotations.Nullable;

/** One population's total fertility over the years. What is known in a year rests on that year and earlier ones. */
final class TfrHistory {
    /** The sum of the rates stands for the TFR if it includes these ages. */
    static final Range NEEDED_AGES = new Range(20, 39);

    private final int firstYear;
    private final double[] logs;

    /** Null in an interpolated year. */
    private final @Nullable TfrYear[] known;

    private TfrHistory(int firstYear, double[] logs, @Nullable TfrYear[] known) {
        this.firstYear = firstYear;
        this.logs = logs;
        this.known = known;
    }

    static boolean existsFor(History history) {
        Range ages = history.rates().ages().range();
        return ages.contains(NEEDED_AGES.first()) && ages.contains(NEEDED_AGES.last());
    }

    /** From the given year on, which is no later than the history's last. */
    static TfrHistory of(History history, int from) {
        Range years = TrainingPopulations.span(history, from);
        double[][] rates = history.rates().select(years).toArray();
        double[] totals = Arrays.stream(rates)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        List<Timing> timings = BirthTiming.byYear(rates);
        double[] noise = history.borrowedAges()
                ? noiseFromTotals(history, years, totals)
                : noiseFromAges(history, years, rates, totals);
        TfrFilter filter = new TfrFilter(years.first());
        @Nullable TfrYear[] known = new TfrYear[totals.length];
        for (int t = 0; t < totals.length; t++) {
            if (history.isObserved(years.first() + t)) {
                Timing timing = history.borrowedAges() ? Timing.USUAL : timings.get(t);
                known[t] = filter.update(years.first() + t, totals[t], noise[t], timing);
            }
        }
        Arrays.setAll(totals, t -> StrictMath.log(Math.max(TfrFilter.LEAST, totals[t])));
        return new TfrHistory(years.first(), totals, known);
    }

    /** Null unless the year was observed. */
    @Nullable
    TfrYear in(int year) {
        return year < firstYear || year > lastYear() ? null : known[year - firstYear];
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

    /** The variance of a rate is 4 x rate x that of its root. The rates' recent level stands in for the true one. */
    private static double[] noiseFromAges(History history, Range years, double[][] rates, double[] totals) {
        List<Noise> noise = Noise.byYear(history, years, AgeCurves.roots(rates));
        FadingMean usual = new FadingMean(0.8);
        double[] variances = new double[totals.length];
        for (int t = 0; t < totals.length; t++) {
            variances[t] = 4 * noise.get(t).variance() * usual.add(totals[t], 1);
        }
        return variances;
    }

    /** Noise of variance v gives successive changes a covariance of -v. A trend hides it, so this errs towards 0. */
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
