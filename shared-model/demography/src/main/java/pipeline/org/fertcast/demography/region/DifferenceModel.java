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
 * A time-series model of the difference between the log rates of a sub-region and of its region, for the coefficient of
 * one {@link AgeBasis} curve over age. It is the sum of a persistent AR(1), a transient AR(1) and white noise, all with
 * mean 0. Sibling regions share the variances, so the Kalman filter shrinks a sub-region more the fewer births it has.
 *
 * @param lasting the stationary variance of the persistent component
 * @param passing the stationary variance of the transient component
 * @param persistence the yearly autocorrelation of the transient component
 * @param yearly the variance of the white noise, beyond the sampling variance of births
 */
record DifferenceModel(double lasting, double passing, double persistence, double yearly) {
    /**
     * The yearly autocorrelation of the persistent AR(1) component of the difference between a sub-region's log rates
     * and its region's.
     */
    static final double LASTING = 0.997;

    /**
     * The prior means of the parameters, in order: the log standard deviations of the persistent and transient
     * components, the logit of the persistence, and the log standard deviation of the white noise.
     */
    private static final double[] PRIOR = {-2.8, -3.2, 2.5, -5.5};

    /**
     * The prior standard deviation of each of the model's parameters. It is wide enough to matter only when there are
     * few sub-regions or years to fit to.
     */
    private static final double PRIOR_DEVIATION = 1;

    /**
     * The Kalman filter's state at the origin: the means, variances and covariance of the persistent ({@code lasting})
     * and transient ({@code passing}) components, and -2 log likelihood of the series up to a constant.
     */
    record State(
            double lasting,
            double passing,
            double lastingVariance,
            double covariance,
            double passingVariance,
            double deviance) {
        State withMorePassingVariance(double more) {
            return new State(lasting, passing, lastingVariance, covariance, passingVariance + more, deviance);
        }
    }

    /**
     * Returns the model at its posterior mode for one basis curve over age. The data are that curve's yearly
     * coefficients in how the log rates of each sub-region differed from those of their common region.
     */
    static DifferenceModel fit(List<ObservedDifference> siblings, int curve) {
        double[] centre = PRIOR.clone();
        // The higher the frequency of a basis curve (a cosine over age), the smaller the standard deviations that the
        // prior expects for its coefficient.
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

    /** Returns the variance of the yearly innovation in the model's persistent AR(1) component. */
    double lastingShock() {
        return lasting * (1 - LASTING * LASTING);
    }

    double passingShock() {
        return passing * (1 - persistence * persistence);
    }

    /**
     * Returns the expected value of the modelled series {@code horizon} years after the given state of the Kalman
     * filter.
     */
    double forecast(State state, int horizon) {
        return state.lasting() * StrictMath.pow(LASTING, horizon)
                + state.passing() * StrictMath.pow(persistence, horizon);
    }

    /**
     * Runs the Kalman filter over yearly values with their sampling variances, and returns the last state. Years whose
     * value is NaN are skipped.
     */
    State filter(double[] values, double[] variances) {
        double a = 0;
        double b = 0;
        double aa = lasting;
        double ab = 0;
        double bb = passing;
        double squares = 0;
        // Multiplying the precisions saves a logarithm each year. Each is scaled by 0.01 so that 30 of them do not
        // overflow.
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
