package org.fertcast.demography.region;

import java.util.List;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * One coefficient of a part's difference from its whole, as the sum of a lasting AR(1), a passing AR(1) and a yearly
 * term, all around 0. Siblings share the variances, so the Kalman filter shrinks each by how little its counts say.
 *
 * @param lasting the stationary variance of the lasting term
 * @param passing the same for the passing term
 * @param persistence the share of the passing term that is left after a year
 * @param yearly the variance of the yearly term, beyond chance
 */
record DifferenceModel(double lasting, double passing, double persistence, double yearly) {
    /** The share of the lasting term that is left after a year. */
    static final double LASTING = 0.997;

    /** The prior's centres: the logs of three standard deviations, and the logit of the persistence. */
    private static final double[] PRIOR = {-2.8, -3.2, 2.5, -5.5};

    /** Wide enough to matter only with few siblings or years. */
    private static final double PRIOR_DEVIATION = 1;

    /** The two terms at the origin: their means, variances and covariance, and -2 log likelihood of the series. */
    record State(
            double lasting,
            double passing,
            double lastingVariance,
            double covariance,
            double passingVariance,
            double deviance) {}

    /** The posterior mode, given the siblings' series of one curve. */
    static DifferenceModel fit(List<ObservedDifference> siblings, int curve) {
        double[] centre = PRIOR.clone();
        // Finer waves over age are smaller.
        double finer = StrictMath.log(Math.max(1, curve));
        centre[0] -= finer;
        centre[1] -= finer;
        centre[3] -= finer;
        ObjectiveFunction deviance = new ObjectiveFunction(point -> {
            DifferenceModel model = at(point);
            double sum = 0;
            for (int i = 0; i < point.length; i++) {
                sum += Math.pow((point[i] - centre[i]) / PRIOR_DEVIATION, 2);
            }
            for (ObservedDifference part : siblings) {
                sum += model.filter(part.values(curve), part.variances(curve)).deviance();
            }
            return sum;
        });
        return at(new SimplexOptimizer(new SimpleValueChecker(0, 0.01, 200))
                .optimize(
                        MaxEval.unlimited(),
                        deviance,
                        GoalType.MINIMIZE,
                        new InitialGuess(centre),
                        new NelderMeadSimplex(centre.length, 0.7))
                .getPoint());
    }

    private static DifferenceModel at(double[] point) {
        return new DifferenceModel(
                StrictMath.exp(2 * point[0]),
                StrictMath.exp(2 * point[1]),
                LASTING / (1 + StrictMath.exp(-point[2])),
                StrictMath.exp(2 * point[3]));
    }

    /** The variance of a year's shock to the lasting term. */
    double lastingShock() {
        return lasting * (1 - LASTING * LASTING);
    }

    double passingShock() {
        return passing * (1 - persistence * persistence);
    }

    /** The expected coefficient so many years after the state. */
    double forecast(State state, int horizon) {
        return state.lasting() * StrictMath.pow(LASTING, horizon)
                + state.passing() * StrictMath.pow(persistence, horizon);
    }

    /** Years whose value is NaN are passed over. */
    State filter(double[] values, double[] variances) {
        double a = 0;
        double b = 0;
        double aa = lasting;
        double ab = 0;
        double bb = passing;
        double squares = 0;
        // A product saves a logarithm a year; the scale keeps 30 factors within range.
        double product = 1;
        for (int t = 0; t < values.length; t++) {
            a *= LASTING;
            b *= persistence;
            aa = LASTING * LASTING * aa + lastingShock();
            ab *= LASTING * persistence;
            bb = persistence * persistence * bb + passingShock();
            if (!Double.isNaN(values[t])) {
                double withA = aa + ab;
                double withB = ab + bb;
                double precision = 1 / (withA + withB + yearly + variances[t]);
                double error = values[t] - a - b;
                a += withA * precision * error;
                b += withB * precision * error;
                aa -= withA * withA * precision;
                ab -= withA * withB * precision;
                bb -= withB * withB * precision;
                squares += error * error * precision;
                product *= 1e-2 * precision;
            }
        }
        return new State(a, b, aa, ab, bb, squares - StrictMath.log(product));
    }
}
