package org.fertcast.demography.cohort;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * Weights the quadratic penalties of the prior on cohort rates so that each is, on average under the prior, as large as
 * it was in past cohorts. Each round multiplies every weight w by E / target, where E = trace(penalty x K+) and K+ is
 * the pseudo-inverse of the prior's precision K. For the penalty on the shape of a cohort's schedule, the target is the
 * number of ages less three. For a penalty on the change between cohorts at an age, it is the number of cohorts that
 * the penalty applies to.
 */
final class Calibration {
    static final String FREE = "free";
    static final int ROUNDS = 30;

    private final Parameters penalties;
    private final double[] shapeWeights;
    private final Map<TimePenalty, double[]> timeWeights = new EnumMap<>(TimePenalty.class);
    private final int ages;

    /**
     * Starts to calibrate the weights of the quadratic penalties that the prior puts on cohorts' unusual schedules and
     * on changes between cohorts. All weights start at 1. The penalties come from {@link PastCohorts#penalties}, and
     * cover the given number of cohorts.
     */
    Calibration(Parameters penalties, int penalisedCohorts) {
        this.penalties = penalties;
        ages = penalties.vector(FREE).length;
        shapeWeights = Vectors.filled(penalisedCohorts, 1);
        for (TimePenalty penalty : TimePenalty.values()) {
            timeWeights.put(penalty, Vectors.filled(ages, 1));
        }
    }

    /**
     * Returns the rank of the prior's precision matrix. The only surfaces of rates by cohort and age that it does not
     * penalise are those in which all cohorts have the same schedule, and that schedule is a combination of the three
     * leading singular vectors of past schedules.
     */
    int rank() {
        return (TimePenalty.REACH + shapeWeights.length) * ages - PastCohorts.FREE_SHAPES;
    }

    /**
     * Returns the prior on cohort rates after a fixed number of rounds that reweight its penalties, so that it expects
     * each penalty to be as large as it was in past cohorts. Each round is checked for lost numerical precision: the
     * weighted expected penalties must sum to the {@link #rank} of the prior's precision matrix.
     */
    CohortPrior run() {
        for (int round = 0; round < ROUNDS; round++) {
            double trace = round();
            if (!(Math.abs(trace - rank()) < 1e-3 * rank())) {
                throw new IllegalStateException("The calibration lost precision: trace " + trace + ", rank " + rank());
            }
        }
        return prior();
    }

    /**
     * Multiplies the weight of each penalty in the prior on cohort rates by the penalty's expected value under that
     * prior, divided by its size in past cohorts. Returns the sum of the weighted expected penalties before the update.
     */
    double round() {
        CohortPrior prior = prior();
        Band covariance = generalisedInverse(prior);
        double trace = reweigh(shapeWeights, prior.expectedShapes(covariance), ages - PastCohorts.FREE_SHAPES);
        for (TimePenalty penalty : TimePenalty.values()) {
            double[] expected = new double[ages];
            Vectors.addProducts(expected, penalties.vector(penalty.key()), prior.expectedSquares(penalty, covariance));
            trace += reweigh(weights(penalty), expected, shapeWeights.length);
        }
        return trace;
    }

    double[] weights(TimePenalty penalty) {
        return Objects.requireNonNull(timeWeights.get(penalty));
    }

    CohortPrior prior() {
        Parameters.Builder prior = Parameters.builder()
                .put(CohortPrior.SHAPE, penalties.matrix(CohortPrior.SHAPE))
                .put(CohortPrior.SHAPE_WEIGHTS, shapeWeights);
        for (TimePenalty penalty : TimePenalty.values()) {
            double[] precisions = new double[ages];
            Vectors.addProducts(precisions, weights(penalty), penalties.vector(penalty.key()));
            prior.put(penalty.key(), precisions);
        }
        return new CohortPrior(prior.build());
    }

    /**
     * Returns the entries near the diagonal of a generalised inverse of the prior's banded precision matrix. That
     * matrix is singular, because no penalty changes if one of three basic schedules is added to all cohorts. Pinning
     * one cohort's coefficients on those schedules makes it invertible and keeps it banded, and the expected penalties
     * equal those under the pseudo-inverse.
     */
    private Band generalisedInverse(CohortPrior prior) {
        Band matrix = prior.precision();
        int first = prior.cohorts() / 2 * ages;
        double size = matrix.get(first + ages / 2, first + ages / 2);
        for (double[] free : penalties.matrix(FREE)) {
            for (int x = 0; x < ages; x++) {
                for (int y = x; y < ages; y++) {
                    matrix.add(first + y, first + x, size * free[x] * free[y]);
                }
            }
        }
        matrix.factorise();
        matrix.invert();
        return matrix;
    }

    private static double reweigh(double[] weights, double[] expected, double target) {
        double trace = Vectors.dot(weights, expected);
        Arrays.setAll(weights, j -> weights[j] * expected[j] / target);
        return trace;
    }
}
