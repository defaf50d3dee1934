package org.fertcast.demography.evidence;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.numeric.Vectors;

/**
 * The effective number of potential mothers in each year after the origin, as the log of births per unit of TFR. It
 * converts a change in births into a change in the TFR.
 */
@Internal
public final class Generations {
    /**
     * Two yearly standard deviations of the log of births per unit of TFR: the error that an unforeseen age pattern of
     * fertility adds, and the prior error of extrapolating a trend when the future numbers of women are unknown.
     */
    private static final double PATTERN_ERROR = 0.0015;

    private static final double TREND_ERROR = 0.008;
    private static final double DAMPING = 0.9;

    /**
     * The share of a year's unusual migration that persists into the next year. An excess above {@link #LARGEST_EXCESS}
     * is taken for a census revision, and is capped.
     */
    private static final double PERSISTENCE = 0.75;

    private static final double LARGEST_EXCESS = 0.012;

    /** The log growth in births per unit of TFR since the origin, indexed by the years after the origin. */
    private final double[] logs;

    private final double[] variances;

    private Generations(double[] logs, double[] variances) {
        this.logs = logs;
        this.variances = variances;
    }

    /**
     * Computes the growth from future women, weighting each age by its forecast rate. Projected women follow the
     * average migration of many years, but the next few years resemble the last one, so the last year's excess
     * migration is added and fades out. {@code deviations} gives the standard deviation of log women at a horizon. It
     * is 0 for the user's own women, who are not adjusted.
     */
    public static Generations ofWomen(
            Schedule before, Schedule origin, double[][] rates, double[][] women, IntToDoubleFunction deviations) {
        double excess = migration(origin.rates(), before.exposure(), origin.exposure())
                - migration(rates[0], origin.exposure(), women[0]);
        excess = Double.isFinite(excess) && deviations.applyAsDouble(1) > 0
                ? Math.max(-LARGEST_EXCESS, Math.min(LARGEST_EXCESS, excess))
                : 0;
        double added = 0;
        double start = Vectors.dot(origin.rates(), origin.exposure()) / origin.tfr();
        double[] logs = new double[rates.length + 1];
        double[] variances = new double[rates.length + 1];
        for (int h = 1; h <= rates.length; h++) {
            excess *= PERSISTENCE;
            added += excess;
            logs[h] = added
                    + StrictMath.log(Vectors.dot(rates[h - 1], women[h - 1]) / Indicators.tfr(rates[h - 1]) / start);
            double deviation = deviations.applyAsDouble(h);
            variances[h] = deviation * deviation + h * PATTERN_ERROR * PATTERN_ERROR;
        }
        return new Generations(logs, variances);
    }

    /**
     * Extrapolates the recent growth of births per unit of TFR, for a population without future women. The variance
     * comes from the past errors of that extrapolation.
     */
    public static Generations ofTrend(History history, TotalSeries totals, int horizon) {
        int origin = history.rates().lastYear();
        double[] growths = IntStream.range(0, 15)
                .mapToDouble(back -> pastGrowth(history, totals, origin - back))
                .toArray();
        double[] misses = IntStream.range(1, growths.length)
                .mapToDouble(back -> growths[back - 1] - DAMPING * growths[back])
                .filter(Double::isFinite)
                .toArray();
        double variance = (Vectors.dot(misses, misses) + 2 * TREND_ERROR * TREND_ERROR) / (misses.length + 2);
        boolean known = Double.isFinite(growths[0]);
        double[] logs = new double[horizon + 1];
        double[] variances = new double[horizon + 1];
        double growth = known ? growths[0] : 0;
        for (int h = 1; h <= horizon; h++) {
            growth *= DAMPING;
            logs[h] = logs[h - 1] + growth;
            variances[h] = variances[h - 1] + (known ? h : 3 * h) * h * variance;
        }
        return new Generations(logs, variances);
    }

    /** Returns the log growth in births per unit of TFR between two years, both counted from the origin. */
    double growth(int from, int to) {
        return logs[to] - logs[from];
    }

    double variance(int from, int to) {
        return Math.max(0, variances[to] - variances[from]);
    }

    /** Returns the log growth of the cohorts of women from one year to the next, with ages weighted by their rates. */
    private static double migration(double[] rates, double[] before, double[] after) {
        double aged = IntStream.range(1, rates.length)
                .mapToDouble(x -> rates[x] * before[x - 1])
                .sum();
        return StrictMath.log((Vectors.dot(rates, after) - rates[0] * after[0]) / aged);
    }

    /**
     * Returns the log growth in births per unit of TFR from the year before to the given year; NaN if it is unknown.
     * Both years' births come from the same source: the published totals without ages, or else the table by age.
     */
    private static double pastGrowth(History history, TotalSeries totals, int year) {
        if (!history.isObserved(year) || !history.isObserved(year - 1)) {
            return Double.NaN;
        }
        double births = TotalOfYear.of(totals, year, Total.Kind.BIRTHS)
                .flatMap(now -> TotalOfYear.of(totals, year - 1, Total.Kind.BIRTHS)
                        .filter(before -> before.area() == now.area())
                        .map(before -> now.value() / before.value()))
                .orElseGet(() -> history.population().schedule(year).totalBirths()
                        / history.population().schedule(year - 1).totalBirths());
        return StrictMath.log(births
                * Indicators.tfr(history.rates().row(year - 1))
                / Indicators.tfr(history.rates().row(year)));
    }
}
