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

/** The rates of past cohorts in all populations, and what they say about shapes and changes. */
final class PastCohorts {
    /** The fewest complete schedules from which the covariance of up to 44 ages is estimated. */
    static final int FEWEST = 60;

    /** The schedules' main components, which go unpenalised. */
    static final int FREE_SHAPES = 3;

    /** A spread below one birth to 100,000 women, the last digit of published rates, would be taken as a certainty. */
    private static final double LEAST_SPREAD = 1e-5;

    /** {@code [population][cohort][age]} */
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

    /** The schedules with a rate at every age. */
    double[][] complete() {
        return surfaces.stream()
                .flatMap(Arrays::stream)
                .filter(schedule -> Arrays.stream(schedule).noneMatch(Double::isNaN))
                .toArray(double[][]::new);
    }

    /**
     * The unweighted penalties. {@code shape} has the rows sqrt(S) u / d for all singular vectors u but the first
     * three, which are in {@code free}. Each time penalty has 1 / the variance of its residual, by age.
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

    /** NaN if no population has six cohorts in a row. */
    private double variance(TimePenalty penalty, int age) {
        double[] residuals = surfaces.stream()
                .flatMapToDouble(rates ->
                        IntStream.range(0, rates.length).mapToDouble(cohort -> penalty.residual(rates, cohort, age)))
                .filter(Double::isFinite)
                .toArray();
        return Math.max(LEAST_SPREAD * LEAST_SPREAD, StatUtils.variance(residuals));
    }
}
