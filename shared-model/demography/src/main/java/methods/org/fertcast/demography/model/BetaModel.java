package org.fertcast.demography.model;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Beta;

/**
 * Models the rates by age as a level R times the beta density with exponents A and B, between the ages alpha and beta.
 * The least-squares search varies four other parameters: alpha / mode, the mode, the width of the peak as
 * {@link GammaModel} defines it, and (100 - mode) / (beta - mode).
 */
final class BetaModel extends CurveModel {
    /**
     * The upper bound on beta, the age at which the fitted curve ends. It is far above any age of childbearing, since
     * many fits push beta to its bound.
     */
    private static final double OLDEST = 100;

    private record Curve(double alpha, double mode, double beta, double before, double after) {
        static Curve at(double[] point) {
            double mode = point[1];
            double rise = mode * (1 - point[0]);
            double fall = (OLDEST - mode) / point[3];
            double pace = rise * fall / (point[2] * point[2] * (rise + fall));
            return new Curve(mode - rise, mode, mode + fall, pace * rise, pace * fall);
        }
    }

    BetaModel() {
        super(
                "beta",
                "The beta density (Pearson type I) between two free ages",
                1,
                new double[] {0, 10, 0.3, 1},
                new double[] {0.99, 55, 40, 50});
    }

    @Override
    public void shapes(double[] point, ExactAges ages, double[][] shapes) {
        Curve curve = Curve.at(point);
        for (int x = 0; x < ages.count(); x++) {
            double rising = (ages.at(x) - curve.alpha()) / (curve.mode() - curve.alpha());
            double falling = (curve.beta() - ages.at(x)) / (curve.beta() - curve.mode());
            shapes[0][x] = rising > 0 && falling > 0
                    ? exp(curve.before() * Math.log(rising) + curve.after() * Math.log(falling))
                    : 0;
        }
    }

    @Override
    public List<double[]> starts(Observed observed) {
        double spread = observed.spread();
        return List.of(
                new double[] {0.3, observed.mean(), 1.1 * spread, 3},
                new double[] {0.7, observed.mean() - 0.6 * spread, spread, 2});
    }

    @Override
    public List<double[]> restarts(double[] best) {
        return GammaModel.otherOnsets(best);
    }

    @Override
    Map<String, Double> parameters(double[] point, double[] levels) {
        Curve curve = Curve.at(point);
        double span = curve.beta() - curve.alpha();
        double area = span
                * Math.exp(Beta.logBeta(curve.before() + 1, curve.after() + 1)
                        - curve.before() * Math.log((curve.mode() - curve.alpha()) / span)
                        - curve.after() * Math.log((curve.beta() - curve.mode()) / span));
        return named(
                "R A B alpha beta",
                levels[0] * area,
                curve.before() + 1,
                curve.after() + 1,
                curve.alpha(),
                curve.beta());
    }
}
