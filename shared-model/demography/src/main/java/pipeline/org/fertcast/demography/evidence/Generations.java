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
 * The effective number of potential mothers in each year after the origin, measured as births / TFR and kept as a log.
 * It converts a change in births into a change in the TFR.
 */
@Internal
public final class Generations {
    /**
     * The standard deviation of the yearly error in log(births / TFR) that an unforeseen age pattern of fertility adds.
     */
    private static final double PATTERN_ERROR = 0.0015;

    /**
     * The prior standard deviation of the yearly error in log(births / TFR) when its trend is extrapolated because the
     * future numbers of women are unknown.
     */
    private static final double TREND_ERROR = 0.008;

    private static final double DAMPING = 0.9;

    /**
     * The share of a year's excess migration of women, beyond what their projection assumes, that persists into the
     * next year.
     */
    private static final double PERSISTENCE = 0.75;

    /**
     * The limit on excess migration: the net migration of women observed in the origin year, less that which their
     * projection assumes for the next year. Both are measured as log growth in the number of women. Anything beyond the
     * limit is put down to a census revision.
     */
    private static final double LARGEST_EXCESS = 0.012;

    /** The change in log(births / TFR) since the origin year, indexed by the years after the origin. */
    private final double[] logs;

    private final double[] variances;

    private Generations(double[] logs, double[] variances) {
        this.logs = logs;
        this.variances = variances;
    }

    /**
     * Computes the growth in the number of potential mothers from the future numbers of women, weighting each age by
     * its forecast rate. Projected women follow the average migration of many years, but the next few years resemble
     * the last one, so the last year's excess migration is added and fades out. {@code deviations} gives the standard
     * deviation of the log number of women at a horizon. It is 0 for numbers that the user gave, which are not
     * adjusted.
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
     * Extrapolates the recent growth of the ratio births / TFR, for a population whose future numbers of women are
     * unknown. The variance comes from the past errors of that extrapolation.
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

    /** Returns the change in log(births / TFR) between two years, both counted from the origin. */
    double growth(int from, int to) {
        return logs[to] - logs[from];
    }

    double variance(int from, int to) {
        return Math.max(0, variances[to] - variances[from]);
    }

    /**
     * Returns the net migration of women in one year, measured as the log growth in the size of their cohorts as they
     * age by a year. Each age is weighted by its fertility rate.
     */
    private static double migration(double[] rates, double[] before, double[] after) {
        double aged = IntStream.range(1, rates.length)
                .mapToDouble(x -> rates[x] * before[x - 1])
                .sum();
        return StrictMath.log((Vectors.dot(rates, after) - rates[0] * after[0]) / aged);
    }

    /**
     * Returns the change in log(births / TFR) from the year before to the given year; NaN if it is unknown. Both years'
     * births come from the same source: the published totals without ages, or else the table by age.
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
