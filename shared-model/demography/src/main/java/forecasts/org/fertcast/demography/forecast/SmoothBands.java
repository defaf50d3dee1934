package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.fertcast.demography.numeric.NoiseSmoother;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.SmoothQuantiles;
import org.fertcast.demography.numeric.Vectors;

/**
 * Estimates the limits of bands from paths, without the Monte Carlo noise that makes plain sample quantiles ragged from
 * year to year. Each limit is first read from a curve through the year's sorted paths. It is then written as point +
 * spread x shape, and the spread and the shapes are smoothed over the years by a {@link NoiseSmoother}. The spread
 * holds most real features and has little noise, so it keeps them even in the noisy outer limits.
 *
 * <p>Stored forecasts compute their bands by age with this class when they are read. A change in its numbers therefore
 * needs a new value of the mark that {@link SummaryBands} stores. An instance is not thread-safe.
 */
final class SmoothBands {
    private static final double[] PROBABILITIES = Bands.PROBABILITIES;
    private static final int LIMITS = PROBABILITIES.length;
    private static final double[] SCORES =
            Arrays.stream(PROBABILITIES).map(SmoothQuantiles::score).toArray();
    private static final double[][] BY_RANK = SmoothQuantiles.weights(PROBABILITIES, Forecast.PATHS, 1);

    /** The standard error of the log spread. For normal paths it is a little above 1 / sqrt(2 x paths). */
    private static final double SPREAD_ERROR = 0.79 / Math.sqrt(Forecast.PATHS);

    /** The share of a sample quantile's standard error that is left in its shape. The spread has the rest. */
    private static final double SHAPE_ERROR = 0.7;

    /**
     * A limit stays between the paths whose ranks are this many binomial standard errors from its own. They enclose the
     * true quantile with a probability of 99% whatever the distribution, even a village's lumpy counts of births.
     */
    private static final double CONFIDENCE = 2.5;

    /**
     * The number of first years whose bands by age rest on their own paths alone. Backtests of thousands of places
     * score little more than those years, and would take several times as long if they had to draw later ones.
     */
    private static final int FIRST_YEARS = 3;

    private final SampleQuantiles ranks = new SampleQuantiles(Forecast.PATHS);
    private final NoiseSmoother smoother;
    private final int years;

    /** The number of first years that are not smoothed over the years. */
    private final int apart;

    /** Prepares the bands of a summary measure. */
    SmoothBands(int years) {
        this(years, 0);
    }

    private SmoothBands(int years, int apart) {
        this.apart = Math.min(years, apart);
        this.years = years;
        smoother = new NoiseSmoother(years);
    }

    /** Prepares the bands of a measure by age. */
    static SmoothBands byAge(int years) {
        return new SmoothBands(years, FIRST_YEARS);
    }

    /** Returns the years to draw so that the first {@code horizon} years' bands by age are those of any longer one. */
    static int yearsNeeded(int horizon) {
        return horizon <= FIRST_YEARS ? horizon : horizon + NoiseSmoother.LOOK_AHEAD;
    }

    /**
     * Returns the points and limits as {@link Bands#columns} does. The cells are ordered by year, and by age within a
     * year, and each age is smoothed by itself.
     */
    double[][] columns(double[] points, double[][] samples) {
        double[][] columns = new double[1 + LIMITS][points.length];
        columns[0] = points;
        int ages = years == 0 ? 0 : points.length / years;
        for (int age = 0; age < ages; age++) {
            fill(columns, samples, age, ages);
        }
        return columns;
    }

    /**
     * Stretches each side of a summary measure's bands, so that in the given years the 80% limits are the paths' own
     * quantiles, which were fitted to the band of a user's target. The stretch passes smoothly from one such year to
     * the next.
     */
    void keepEighty(double[][] columns, double[][] samples, int[] fixedYears) {
        int eighty = Bands.LEVELS.indexOf(80);
        double[] points = columns[0];
        for (int kept : new int[] {Bands.lowerColumn(eighty), Bands.upperColumn(eighty)}) {
            NavigableMap<Integer, Double> factors = new TreeMap<>();
            for (int h : fixedYears) {
                double factor = (SampleQuantiles.of(samples[h], PROBABILITIES[kept - 1]) - points[h])
                        / (columns[kept][h] - points[h]);
                if (factor > 0.5 && factor < 2) {
                    factors.put(h, factor);
                }
            }
            int first = kept <= LIMITS / 2 ? 1 : 1 + LIMITS / 2;
            for (int h = 0; h < years && !factors.isEmpty(); h++) {
                double factor = interpolated(factors, h);
                for (int column = first; column < first + LIMITS / 2; column++) {
                    columns[column][h] = Math.max(0, points[h] + factor * (columns[column][h] - points[h]));
                }
            }
        }
    }

    private void fill(double[][] columns, double[][] samples, int age, int ages) {
        double[] logSpreads = new double[years];
        double[][] shapes = new double[LIMITS][years];
        double[][] least = new double[LIMITS][years];
        double[][] most = new double[LIMITS][years];
        double[] limits = new double[LIMITS];
        for (int h = 0; h < years; h++) {
            int cell = h * ages + age;
            double point = columns[0][cell];
            double[] sorted = ranks.sorted(samples[cell]);
            Arrays.setAll(limits, q -> Vectors.dot(BY_RANK[q], sorted));
            // The spread is the slope of the limits against their normal scores, relative to the point, so that it is
            // free of the cohorts' waves.
            double spread = Vectors.dot(limits, SCORES) / Vectors.dot(SCORES, SCORES);
            boolean uncertain = point > 0 && spread > 1e-9 * point;
            logSpreads[h] = uncertain ? StrictMath.log(spread / point) : Double.NaN;
            for (int q = 0; q < LIMITS; q++) {
                double p = PROBABILITIES[q];
                double rank = p * (sorted.length - 1);
                double plain = sorted[(int) rank] + rank % 1 * (sorted[(int) rank + 1] - sorted[(int) rank]);
                // A limit of exactly 0 stays, since a year without births must then lie inside the band.
                boolean free = uncertain && plain > 0;
                double margin = CONFIDENCE * Math.sqrt(p * (1 - p) * sorted.length);
                least[q][h] = free ? sorted[(int) (rank - margin)] : plain;
                most[q][h] = free ? sorted[(int) Math.ceil(rank + margin)] : plain;
                shapes[q][h] = uncertain ? (limits[q] - point) / spread : Double.NaN;
            }
        }
        double[] spreads = smooth(logSpreads, SPREAD_ERROR);
        Arrays.setAll(spreads, h -> StrictMath.exp(spreads[h]));
        for (int q = 0; q < LIMITS; q++) {
            double[] shape = smooth(shapes[q], SHAPE_ERROR * standardError(q));
            for (int h = 0; h < years; h++) {
                int cell = h * ages + age;
                double limit = columns[0][cell] * (1 + spreads[h] * shape[h]);
                columns[q + 1][cell] = limit > least[q][h] ? Math.min(limit, most[q][h]) : least[q][h];
            }
        }
    }

    private double[] smooth(double[] values, double noise) {
        double[] smoothed = smoother.smooth(values, noise);
        System.arraycopy(values, 0, smoothed, 0, apart);
        return smoothed;
    }

    /** Returns the standard error of a sample quantile of standard normal paths: sqrt(p (1 - p) / n) / density. */
    private static double standardError(int q) {
        double p = PROBABILITIES[q];
        return Math.sqrt(2 * Math.PI * p * (1 - p) / Forecast.PATHS) * StrictMath.exp(SCORES[q] * SCORES[q] / 2);
    }

    /** Returns a curve through the knots that is flat at each of them, and constant beyond the first and the last. */
    private static double interpolated(NavigableMap<Integer, Double> knots, int h) {
        Map.Entry<Integer, Double> left = Objects.requireNonNullElse(knots.floorEntry(h), knots.firstEntry());
        Map.Entry<Integer, Double> right = Objects.requireNonNullElse(knots.higherEntry(h), left);
        int width = right.getKey() - left.getKey();
        double t = width == 0 ? 0 : (h - left.getKey()) / (double) width;
        return left.getValue() + t * t * (3 - 2 * t) * (right.getValue() - left.getValue());
    }
}
