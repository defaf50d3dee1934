package org.fertcast.demography.evidence;

import java.util.Arrays;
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
     * The least standard deviation of a year's shock to the growth of log(births / TFR), when that growth is
     * extrapolated because the women are unknown. It fits the errors on HFD since 1965, up to twelve years ahead.
     */
    private static final double TREND_ERROR = 0.006;

    /** The standard deviation of the growth of log(births / TFR) at the origin, if the data do not show it. */
    private static final double UNKNOWN_GROWTH = 0.012;

    /**
     * Where births stray from the forecast, the error in the women is larger by this share of the surprise. HFD shows
     * 0.22, but it has few countries that lost many women at once.
     */
    private static final double SHARE_OF_SURPRISE = 1 / 3.0;

    /** A larger yearly surprise, in logs, is taken for a fault in the data, and widens the error no further. */
    private static final double LARGEST_SURPRISE = 0.06;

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

    /** The effects of independent standard normal shocks on each year's error, as {@code [shock][year]}. */
    private final double[][] effects;

    /** The number of years after the origin whose women are projected or given. Later years are extrapolated. */
    private final int counted;

    private Generations(double[] logs, double[] variances, double[][] effects, int counted) {
        this.counted = counted;
        this.effects = effects;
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
            variances[h] = deviation * deviation + patternVariance(h);
        }
        return new Generations(logs, variances, new double[0][], rates.length);
    }

    /**
     * Extrapolates the recent growth of the ratio births / TFR, for a population whose future numbers of women are
     * unknown. That growth is an AR(1), whose shocks are sized by the past errors of the extrapolation. A calm past is
     * no promise, so they are never smaller than {@link #TREND_ERROR}.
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
        double shock = Math.max(TREND_ERROR, Math.sqrt(Vectors.dot(misses, misses) / (misses.length + 2)));
        boolean known = Double.isFinite(growths[0]);
        return new Generations(new double[1], new double[1], new double[0][], 0)
                .extrapolated(horizon, known ? growths[0] : 0, known ? 0 : UNKNOWN_GROWTH, shock);
    }

    /** Carries on the last year's growth up to the horizon as {@link #ofTrend} does, for women that end before it. */
    public Generations continuedTo(int horizon) {
        return horizon <= counted ? this : extrapolated(horizon, growth(counted - 1, counted), 0, TREND_ERROR);
    }

    /**
     * Continues the counted years with a growth that is an AR(1).
     *
     * @param doubt the standard deviation of the error in {@code growth}, which is that of the last counted year
     * @param shock the standard deviation of a later year's shock to the growth
     */
    private Generations extrapolated(int horizon, double growth, double doubt, double shock) {
        double[] later = Arrays.copyOf(logs, horizon + 1);
        double[] laterVariances = Arrays.copyOf(variances, horizon + 1);
        double[][] shocks = new double[horizon + 1][horizon + 1];
        for (int h = counted + 1; h <= horizon; h++) {
            later[h] = logs[counted] + growth * DAMPING * built(h - counted);
            shocks[0][h] = doubt * DAMPING * built(h - counted);
            laterVariances[h] = variances[counted];
            for (int year = counted + 1; year <= h; year++) {
                shocks[year][h] = shock * built(h - year + 1);
            }
        }
        return new Generations(later, laterVariances, shocks, counted);
    }

    /** Returns whether the women of year h are projected, and neither given nor extrapolated. */
    boolean isProjected(int h) {
        return h <= counted && variances[h] > patternVariance(h);
    }

    /** An age pattern drifts away from its forecast, so after two years its error grows in proportion to the years. */
    private static double patternVariance(int h) {
        return Math.max(h, h * h / 2.0) * PATTERN_ERROR * PATTERN_ERROR;
    }

    /** Returns the sum over the years of a growth that starts at 1 and is damped. */
    private static double built(int years) {
        return (1 - StrictMath.pow(DAMPING, years)) / (1 - DAMPING);
    }

    /**
     * Returns the covariance between the errors of an extrapolated trend in the first years, as {@code [year - 1][year
     * - 1]}. It is 0 if the women are projected or given, and in years that have no totals.
     *
     * @param surprise the yearly amount by which log births have strayed from the forecast
     */
    double[][] covariance(int years, double surprise) {
        double slope = SHARE_OF_SURPRISE * Math.min(LARGEST_SURPRISE, Math.abs(surprise));
        double[][] covariance = new double[years][years];
        int count = Math.min(years, logs.length - 1);
        for (int a = counted + 1; a <= count; a++) {
            for (int b = counted + 1; b <= count; b++) {
                covariance[a - 1][b - 1] = slope * (a - counted) * slope * (b - counted);
                for (double[] shock : effects) {
                    covariance[a - 1][b - 1] += shock[a] * shock[b];
                }
            }
        }
        return covariance;
    }

    /** Returns the change in log(births / TFR) between two years, both counted from the origin. */
    double growth(int from, int to) {
        return logs[to] - logs[from];
    }

    double variance(int from, int to) {
        return Math.max(0, variances[to] - variances[from]) + trendVariance(from, to);
    }

    /** Returns the part of the {@link #variance} that comes from years whose women are extrapolated. */
    double trendVariance(int from, int to) {
        return Arrays.stream(effects)
                .mapToDouble(shock -> (shock[to] - shock[from]) * (shock[to] - shock[from]))
                .sum();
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
