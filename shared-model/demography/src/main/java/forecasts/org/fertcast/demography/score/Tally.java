package org.fertcast.demography.score;

import org.fertcast.demography.forecast.Bands;

/** The sums over cases from which every metric follows. A case is one forecast value set against its observation. */
final class Tally {
    private static final int COUNT = 0;
    static final int ABSOLUTE = 1;
    private static final int ERROR = 2;
    private static final int SQUARE = 3;
    private static final int LEVELS = Bands.LEVELS.size();
    private static final int COVERED = 4;
    private static final int WIDTH = COVERED + LEVELS;
    private static final int MISS = WIDTH + LEVELS;

    /**
     * The number of running sums (of errors, band widths and so on) that are kept over scored forecast values, which is
     * the length of the array that {@link #sums} returns.
     */
    static final int SUMS = MISS + LEVELS;

    /**
     * The number of array elements that store the errors of one forecast value. They hold the observation minus the
     * point forecast, and the observation minus each band limit, in the order of {@link Bands#COLUMNS}.
     */
    static final int CASE = Bands.COLUMNS.size();

    private final double[] sums = new double[SUMS];

    /**
     * Adds one forecast value's errors (against its point forecast and its band limits), which start at the index
     * {@code at}, unless they are missing.
     */
    void addCase(double[] cases, int at) {
        double error = cases[at];
        if (Double.isNaN(error)) {
            return;
        }
        sums[COUNT]++;
        sums[ABSOLUTE] += Math.abs(error);
        sums[ERROR] += error;
        sums[SQUARE] += error * error;
        for (int level = 0; level < LEVELS; level++) {
            double overLower = cases[at + Bands.lowerColumn(level)];
            double overUpper = cases[at + Bands.upperColumn(level)];
            double miss = Math.max(0, -overLower) + Math.max(0, overUpper);
            sums[COVERED + level] += miss == 0 ? 1 : 0;
            sums[WIDTH + level] += overLower - overUpper;
            sums[MISS + level] += miss;
        }
    }

    void addSums(double[] others, int at) {
        for (int i = 0; i < SUMS; i++) {
            sums[i] += others[at + i];
        }
    }

    double[] sums() {
        return sums.clone();
    }

    long count() {
        return (long) sums[COUNT];
    }

    double meanAbsoluteError() {
        return mean(ABSOLUTE);
    }

    double meanError() {
        return mean(ERROR);
    }

    double rootMeanSquareError() {
        return Math.sqrt(mean(SQUARE));
    }

    double coverage(int level) {
        return mean(COVERED + level);
    }

    double deviance(int level) {
        return coverage(level) - (1 - alpha(level));
    }

    double halfWidth(int level) {
        return mean(WIDTH + level) / 2;
    }

    /**
     * Returns the mean interval score of the band with this index and coverage 1 - alpha: its width plus 2 / alpha
     * times the distance by which the band misses (Gneiting and Raftery 2007).
     */
    double intervalScore(int level) {
        return mean(WIDTH + level) + 2 / alpha(level) * mean(MISS + level);
    }

    /**
     * Twice the mean pinball loss of the forecast's nine quantiles, with the point forecast as the median (Bracher et
     * al. 2021).
     */
    double weightedIntervalScore() {
        double sum = meanAbsoluteError() / 2;
        for (int level = 0; level < LEVELS; level++) {
            sum += alpha(level) / 2 * intervalScore(level);
        }
        return sum / (LEVELS + 0.5);
    }

    private double mean(int sum) {
        return sums[sum] / sums[COUNT];
    }

    private static double alpha(int level) {
        return (100 - Bands.LEVELS.get(level)) / 100.0;
    }
}
