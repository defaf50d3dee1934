package org.fertcast.demography.ensemble;

import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.Vectors;

/** The mean trends in total fertility of the pool's low-fertility populations and of its others, year by year. */
final class TfrTrends {
    /** A row holds the number of populations and then the sums of {@link #of}: first the low class, then the high. */
    private static final int SIZE = 5;

    /** The weight of the year before, so that a year in which few have reported is not theirs alone. */
    private static final double MEMORY = 0.2;

    private TfrTrends() {}

    /** {@code [year]}, for {@link #beside} and {@link #lowPopulations}. */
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

    /** The last change, the slope, the long slope and the shortfall, in the units of {@link TfrPredictor}. */
    static double[] of(TfrYear now, TfrDynamics dynamics) {
        double drift = dynamics.drift(now.level());
        return new double[] {
            now.change() - drift,
            now.slope() - drift,
            AgeCurves.clamp(now.longSlope() - drift, -0.1, 0.1),
            AgeCurves.clamp(now.shortfall(), -0.4, 0.4) / 10
        };
    }

    /** The same in the population's class. One more population with no trend shrinks the means of a small pool. */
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
