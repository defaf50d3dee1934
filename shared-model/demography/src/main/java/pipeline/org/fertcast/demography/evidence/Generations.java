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

/** The log of births per unit of TFR in each year, which turns births into a TFR: the size of a mothers' generation. */
@Internal
public final class Generations {
    /** The yearly error that an unforeseen age pattern adds, and that of a mere trend with no past to learn from. */
    private static final double PATTERN_ERROR = 0.0015;

    private static final double TREND_ERROR = 0.008;
    private static final double DAMPING = 0.9;

    /** How much of a year's unusual migration lasts to the next. More than the largest is a census step. */
    private static final double PERSISTENCE = 0.75;

    private static final double LARGEST_EXCESS = 0.012;

    /** By years after the origin, as growth since then. */
    private final double[] logs;

    private final double[] variances;

    private Generations(double[] logs, double[] variances) {
        this.logs = logs;
        this.variances = variances;
    }

    /**
     * From projected women, each age weighted by its forecast rate. They follow the migration of many years, but the next
     * few are more like the last, so its excess is added and fades. {@code deviations} takes the years ahead, and is 0 for
     * the user's own women, who are taken as they are.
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

    /** Without women: carries on the recent growth of births over TFR, with the error that this had in the past. */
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

    /** From one number of years after the origin to another. */
    double growth(int from, int to) {
        return logs[to] - logs[from];
    }

    double variance(int from, int to) {
        return Math.max(0, variances[to] - variances[from]);
    }

    /** The log growth of cohorts in a year, weighted by the rates. */
    private static double migration(double[] rates, double[] before, double[] after) {
        double aged = IntStream.range(1, rates.length)
                .mapToDouble(x -> rates[x] * before[x - 1])
                .sum();
        return StrictMath.log((Vectors.dot(rates, after) - rates[0] * after[0]) / aged);
    }

    /** Both years' births come from one source: the totals, or else the table by age. */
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
