package org.fertcast.demography.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.numeric.Vectors;

/**
 * The rates of past cohorts in all populations. They determine how strongly the prior on cohort fertility penalises
 * unusual shapes of schedules, and changes from one cohort to the next.
 */
final class PastCohorts {
    /**
     * The smallest number of complete cohort schedules from which the prior is learnt. It is also the largest number of
     * ages that may be modelled, since estimating the rates' covariance needs at least as many schedules as ages.
     */
    static final int FEWEST = 60;

    /**
     * The prior penalises only the part of the shape of a cohort's schedule that lies outside the span of this many
     * leading singular vectors of past cohorts' schedules.
     */
    static final int FREE_SHAPES = 3;

    /**
     * The lower limit on the standard deviation with which past cohorts' rates depart from the usual shapes of
     * schedules, or from their prediction by earlier cohorts. It is one birth per 100,000 women, the last digit of
     * published rates. With less, the prior would all but forbid such a departure.
     */
    private static final double LEAST_SPREAD = 1e-5;

    /** The past rates as {@code [population][cohort][age]}, with NaN where a rate was not observed. */
    private final List<double[][]> surfaces;

    private final int ages;

    PastCohorts(List<CohortSurface> surfaces, Range cohorts, Range ages) {
        this.surfaces = surfaces.stream()
                .map(surface -> cohorts.stream()
                        .mapToObj(cohort -> ages.stream()
                                .mapToDouble(age -> surface.rate(cohort, age))
                                .toArray())
                        .toArray(double[][]::new))
                .toList();
        this.ages = ages.size();
    }

    /** Returns the schedules of the past cohorts that have a rate at every age. */
    double[][] complete() {
        return surfaces.stream()
                .flatMap(Arrays::stream)
                .filter(schedule -> Arrays.stream(schedule).noneMatch(Double::isNaN))
                .toArray(double[][]::new);
    }

    /**
     * Estimates the prior's quadratic penalties, before they are weighted. The result has three kinds of entry. The
     * matrix {@code shape} penalises unusual schedules. Its rows are sqrt(S) u / d, where S is the number of complete
     * past cohort schedules, u is one of their singular vectors and d is its singular value. The three leading vectors
     * are not penalised, and are stored under {@code free} instead. Lastly, for each {@link TimePenalty} a vector
     * holds, by age, 1 / the variance of the error in predicting a cohort's rate from earlier cohorts.
     */
    Parameters penalties() {
        double[][] complete = complete();
        SimpleSVD<SimpleMatrix> svd = new SimpleMatrix(complete).svd(true);
        double[][] vectors = svd.getV().transpose().toArray2();
        double[][] shape = new double[ages - FREE_SHAPES][];
        for (int i = FREE_SHAPES; i < ages; i++) {
            double spread = svd.getSingleValue(i) / Math.sqrt(complete.length);
            shape[i - FREE_SHAPES] = Vectors.scaled(1 / Math.max(LEAST_SPREAD, spread), vectors[i]);
        }
        Parameters.Builder penalties = Parameters.builder()
                .putRounded(CohortPrior.SHAPE, shape)
                .put(Calibration.FREE, Arrays.copyOf(vectors, FREE_SHAPES));
        for (TimePenalty penalty : TimePenalty.values()) {
            penalties.put(
                    penalty.key(),
                    IntStream.range(0, ages)
                            .mapToDouble(age -> 1 / variance(penalty, age))
                            .toArray());
        }
        return penalties.build();
    }

    /**
     * Returns the variance, over past cohorts, of the difference between the rate at an age and the given penalty's
     * prediction of it from earlier cohorts. It is NaN if no population has enough cohorts in a row.
     */
    private double variance(TimePenalty penalty, int age) {
        double[] residuals = surfaces.stream()
                .flatMapToDouble(rates ->
                        IntStream.range(0, rates.length).mapToDouble(cohort -> penalty.residual(rates, cohort, age)))
                .filter(Double::isFinite)
                .toArray();
        return Math.max(LEAST_SPREAD * LEAST_SPREAD, StatUtils.variance(residuals));
    }
}
