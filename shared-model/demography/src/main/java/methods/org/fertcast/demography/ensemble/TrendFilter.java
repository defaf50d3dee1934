package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fertcast.demography.numeric.Vectors;

/**
 * Estimates the level and the yearly slope of a schedule's square-root rates from noisy observations. The schedule is
 * split into cosine waves over age, and each wave has a Kalman filter for a damped local linear trend. Real change is
 * smooth over age and noise is not, so short waves get small shocks: a large population is taken nearly as observed,
 * and a small one is averaged over neighbouring ages and years.
 */
final class TrendFilter {
    static final double DAMPING = 0.9;

    /**
     * The variance of the yearly random change in the coefficient of the longest wave, where the waves are the cosine
     * functions of age that sum to a schedule's square-root rates.
     */
    private static final double LEVEL_SHOCK = 4e-4;

    /**
     * The variance of the yearly random change in the time trend of the longest wave's coefficient, where the waves are
     * the cosine functions of age that sum to a schedule's square-root rates.
     */
    private static final double SLOPE_SHOCK = 6e-5;

    /**
     * A variance added to the yearly random change in the coefficient of every cosine basis function of age, so that
     * even the one with the shortest wavelength can change.
     */
    private static final double LEAST_SHOCK = 2e-7;

    /**
     * A schedule is a sum of cosine functions of age, whose coefficients change randomly each year. This is the
     * wavelength, in years of age, at which those changes have half the variance that they have at the longest
     * wavelength.
     */
    private static final double WAVELENGTH = 24;

    /** The orthonormal cosine basis over age, as {@code [frequency][age]}. */
    private final double[][] cosines;

    private final List<Wave> waves = new ArrayList<>();

    /** Starts the filter at the first year's square-root rates, with a slope of 0. */
    TrendFilter(double[] roots, double noise) {
        int count = roots.length;
        double[] circle = new double[4 * count];
        Arrays.setAll(circle, i -> StrictMath.cos(Math.PI * i / (2 * count)));
        cosines = new double[count][count];
        for (int k = 0; k < count; k++) {
            for (int x = 0; x < count; x++) {
                cosines[k][x] = Math.sqrt((k == 0 ? 1.0 : 2.0) / count) * circle[k * (2 * x + 1) % circle.length];
            }
            double share = 1 / (1 + StrictMath.pow(WAVELENGTH * k / (2 * count), 4));
            waves.add(new Wave(share, Vectors.dot(cosines[k], roots), noise));
        }
    }

    /** Updates the filter with the next year's square-root rates, whose sampling variance is {@code noise}. */
    void update(double[] roots, double noise) {
        for (int k = 0; k < cosines.length; k++) {
            waves.get(k).update(Vectors.dot(cosines[k], roots), noise);
        }
    }

    double[] level() {
        double[] level = byAge(wave -> wave.level);
        Arrays.setAll(level, x -> Math.max(0, level[x]));
        return level;
    }

    double[] slope() {
        return byAge(wave -> wave.slope);
    }

    private double[] byAge(ToDoubleFunction<Wave> amplitude) {
        double[] sum = new double[cosines.length];
        for (int k = 0; k < cosines.length; k++) {
            Vectors.addScaled(sum, amplitude.applyAsDouble(waves.get(k)), cosines[k]);
        }
        return sum;
    }

    private static final class Wave {
        private final double share;
        private double level;
        private double slope;
        private double levelVariance;
        private double covariance;
        private double slopeVariance;

        Wave(double share, double level, double noise) {
            this.share = share;
            this.level = level;
            levelVariance = noise;
            slopeVariance = share * SLOPE_SHOCK / (1 - DAMPING * DAMPING);
        }

        void update(double observed, double noise) {
            slope *= DAMPING;
            level += slope;
            double carried = DAMPING * DAMPING * slopeVariance;
            levelVariance += 2 * DAMPING * covariance + carried + share * LEVEL_SHOCK + LEAST_SHOCK;
            covariance = DAMPING * covariance + carried;
            slopeVariance = carried + share * SLOPE_SHOCK;

            double surprise = observed - level;
            double levelGain = levelVariance / (levelVariance + noise);
            double slopeGain = covariance / (levelVariance + noise);
            level += levelGain * surprise;
            slope += slopeGain * surprise;
            slopeVariance -= slopeGain * covariance;
            covariance *= 1 - levelGain;
            levelVariance *= 1 - levelGain;
        }
    }
}
