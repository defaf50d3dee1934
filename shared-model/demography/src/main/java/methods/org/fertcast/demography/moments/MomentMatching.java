package org.fertcast.demography.moments;

import java.util.List;
import org.fertcast.demography.numeric.LeastSquares;

/** Finds the member of a family whose rates at single ages have the wanted mean age and standard deviation. */
final class MomentMatching {
    private static final double TOLERANCE = 1e-9;
    private static final int MAX_STEPS = 20;
    private static final double[] LOWER = {1, 0.1};
    private static final double[] UPPER = {100, 50};

    private final ShapeFamily shape;
    private final Moments wanted;
    private final double firstAge;
    private final double[] rates;

    MomentMatching(ShapeFamily shape, Moments wanted, Basis basis) {
        this.shape = shape;
        this.wanted = wanted;
        firstAge = basis.firstAge();
        rates = new double[basis.ages().size()];
    }

    /**
     * Returns numbers proportional to the rates by age of the curve, within the family of age patterns, that has the
     * wanted mean age and standard deviation, or of the nearest curve if none has.
     */
    double[] solve() {
        if (!broyden()) {
            double mab = wanted.mab();
            double sdab = wanted.sdab();
            List<double[]> starts = List.of(new double[] {mab, sdab}, new double[] {(mab + 28) / 2, (sdab + 5.5) / 2});
            miss(new LeastSquares(this::miss, 2, LOWER, UPPER).solve(starts).point(), new double[2]);
        }
        return rates;
    }

    /**
     * Searches quickly, by Broyden's method, for the curve with the wanted mean age and standard deviation, and returns
     * whether it converged. A curve's two parameters are close to those two moments, so the inverse Jacobian starts as
     * the identity.
     */
    private boolean broyden() {
        double[] point = {wanted.mab(), wanted.sdab()};
        double[][] inverse = {{1, 0}, {0, 1}};
        double[] miss = new double[2];
        double[] step = new double[2];
        for (int i = 0; i < MAX_STEPS && isInside(point); i++) {
            miss(point, miss);
            if (Math.abs(miss[0]) + Math.abs(miss[1]) < TOLERANCE) {
                return true;
            }
            if (i > 0) {
                update(inverse, step, miss);
            }
            for (int j = 0; j < 2; j++) {
                step[j] = -(inverse[j][0] * miss[0] + inverse[j][1] * miss[1]);
                point[j] += step[j];
            }
        }
        return false;
    }

    /**
     * Applies Broyden's update to the inverse Jacobian H after the full step s = -H f. H becomes H - (H g) s'H / s'(s +
     * H g), where f and g are the errors in the moments before and after the step.
     */
    private static void update(double[][] inverse, double[] step, double[] miss) {
        double first = inverse[0][0] * miss[0] + inverse[0][1] * miss[1];
        double second = inverse[1][0] * miss[0] + inverse[1][1] * miss[1];
        double divisor = step[0] * (step[0] + first) + step[1] * (step[1] + second);
        for (int j = 0; j < 2; j++) {
            double weight = (step[0] * inverse[0][j] + step[1] * inverse[1][j]) / divisor;
            inverse[0][j] -= first * weight;
            inverse[1][j] -= second * weight;
        }
    }

    private static boolean isInside(double[] point) {
        return point[0] >= LOWER[0] && point[0] <= UPPER[0] && point[1] >= LOWER[1] && point[1] <= UPPER[1];
    }

    private void miss(double[] point, double[] miss) {
        shape.at(point[0], point[1], rates);
        Moments reached = Moments.of(rates, firstAge);
        miss[0] = reached.mab() - wanted.mab();
        miss[1] = reached.sdab() - wanted.sdab();
    }
}
