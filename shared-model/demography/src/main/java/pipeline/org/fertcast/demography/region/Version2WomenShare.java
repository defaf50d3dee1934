package org.fertcast.demography.region;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;

/**
 * The ratio of women between two groups of sibling regions as version 2 of Fertcast stored it. A cohort's log ratio
 * changes by a fixed amount at each age, and the ratio at the youngest age has a damped trend. Nothing new is fitted in
 * this form. Issued forecasts draw their paths from it, so its numbers must not change.
 */
final class Version2WomenShare implements WomenRatio {
    /** The factor by which the trend at the youngest age shrinks each year. */
    private static final double DAMPING = 0.9;

    /** The yearly autocorrelation of the error in migration that all ages share. */
    private static final double PERSISTENCE = 0.8;

    private final double[] start;
    private final double[] migration;
    private final double entry;
    private final double entryTrend;
    private final double common;
    private final double cohort;
    private final double growth;

    Version2WomenShare(Parameters stored) {
        start = stored.vector("start");
        migration = stored.vector("migration");
        double[] numbers = stored.vector("numbers");
        entry = numbers[0];
        entryTrend = numbers[1];
        common = numbers[2];
        cohort = numbers[3];
        growth = numbers[4];
    }

    @Override
    public double[][] ratios(int horizon) {
        double[][] ratios = new double[horizon][start.length];
        double[] before = Arrays.stream(start).map(Math::exp).toArray();
        double[] gains = Arrays.stream(migration).map(Math::exp).toArray();
        double entering = entry;
        double trend = entryTrend;
        for (double[] year : ratios) {
            trend *= DAMPING;
            entering += trend;
            year[0] = Math.exp(entering);
            for (int x = 1; x < year.length; x++) {
                year[x] = before[x - 1] * gains[x];
            }
            before = year;
        }
        return ratios;
    }

    @Override
    public Paths paths(Shocks shocks, int horizon) {
        float[] yearly = new float[Shocks.BATCH];
        float[][] sum = new float[1][Shocks.BATCH];
        Paths paths = new Paths(shocks, ratios(horizon), start.length, cohort, growth) {
            @Override
            void draw(int h) {
                PathArithmetic.scale(yearly, (float) PERSISTENCE);
                shocks.addNormals(yearly, Math.sqrt(common * (1 - PERSISTENCE * PERSISTENCE)));
                PathArithmetic.add(sum[0], 1, yearly);
            }

            @Override
            float[][] errors() {
                return sum;
            }
        };
        shocks.addNormals(yearly, Math.sqrt(common));
        return paths;
    }
}
