package org.fertcast.demography.ensemble;

import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.Vectors;

/**
 * Computes the TFR's mean trends over the populations that are learnt from, year by year, separately for low and high
 * fertility.
 */
final class TfrTrends {
    /**
     * The number of sums that are kept each year for low-fertility populations, and again for high-fertility ones. They
     * are the count of populations, and the sums over them of the log TFR's latest change, three-year slope, eight-year
     * slope and distance below its twenty-year average.
     */
    private static final int SIZE = 5;

    /**
     * The weight of the previous year's value when the sums of the populations' TFR trends are exponentially smoothed
     * over the years. Smoothing keeps the few populations that report a year first from deciding that year's mean
     * trend.
     */
    private static final double MEMORY = 0.2;

    private TfrTrends() {}

    /**
     * Returns for each year the sums, over the populations, of the log TFR's latest change, its slopes and its distance
     * below its long-run average. Read them with {@link #beside} and {@link #lowPopulations}.
     */
    static double[][] learn(List<TfrHistory> pool, List<TfrDynamics> dynamics, Range years) {
        double[][] rows = new double[years.size()][];
        for (int t = 0; t < rows.length; t++) {
            rows[t] = t == 0 ? new double[2 * SIZE] : Vectors.scaled(MEMORY, rows[t - 1]);
            for (TfrHistory series : pool) {
                TfrYear now = series.in(years.first() + t);
                if (now != null && now.settled()) {
                    double[] own = of(now, dynamics.get(t));
                    double high = now.high();
                    for (int i = 0; i < SIZE; i++) {
                        double value = (1 - MEMORY) * (i == 0 ? 1 : own[i - 1]);
                        rows[t][i] += (1 - high) * value;
                        rows[t][SIZE + i] += high * value;
                    }
                }
            }
        }
        return rows;
    }

    /**
     * Returns four measures of one population's trend in the log TFR. The first three are its latest change and its
     * slopes over about three and eight years, each less the yearly change that is usual at its TFR. The fourth is a
     * tenth of its distance below its twenty-year average. The last two are clamped.
     */
    static double[] of(TfrYear now, TfrDynamics dynamics) {
        double drift = dynamics.drift(now.level());
        return new double[] {
            now.change() - drift,
            now.slope() - drift,
            AgeCurves.clamp(now.longSlope() - drift, -0.1, 0.1),
            AgeCurves.clamp(now.shortfall(), -0.4, 0.4) / 10
        };
    }

    /**
     * Returns the means of the log TFR's latest change, its slopes and its distance below its long-run average, over
     * the populations in the same class of fertility, low or high, as {@code now}. One extra population with values of
     * 0 is counted, which shrinks the means of few populations towards 0.
     */
    static double[] beside(TfrYear now, double[] row) {
        double high = now.high();
        double[] means = new double[SIZE - 1];
        for (int i = 1; i < SIZE; i++) {
            means[i - 1] = (1 - high) * row[i] / (row[0] + 1) + high * row[SIZE + i] / (row[SIZE] + 1);
        }
        return means;
    }

    static double lowPopulations(double[] row) {
        return row[0];
    }
}
