package org.fertcast.demography.model;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * Models the rate f at each age as a level R times the gamma density with shape b and scale c, starting at age d. The
 * parameters b, c and d are strongly correlated, so the least-squares search varies three others: d / mode, the mode,
 * and the width w for which (ln f)'' = -1 / w^2 at the mode.
 */
final class GammaModel extends CurveModel {
    GammaModel() {
        super(
                "gamma",
                "The gamma density (Pearson type III) from a free first age",
                1,
                new double[] {0, 10, 0.3},
                new double[] {0.99, 55, 40});
    }

    @Override
    public void shapes(double[] point, ExactAges ages, double[][] shapes) {
        double start = point[0] * point[1];
        double rise = point[1] - start;
        double power = Math.pow(rise / point[2], 2);
        for (int x = 0; x < ages.count(); x++) {
            double ratio = (ages.at(x) - start) / rise;
            shapes[0][x] = ratio > 0 ? exp(power * (Math.log(ratio) - ratio + 1)) : 0;
        }
    }

    @Override
    public List<double[]> starts(Observed observed) {
        double spread = observed.spread();
        return List.of(
                new double[] {0.2, observed.mean() - 0.2 * spread, spread},
                new double[] {0.7, observed.mean() - 0.7 * spread, 0.8 * spread});
    }

    @Override
    public List<double[]> restarts(double[] best) {
        return otherOnsets(best);
    }

    /**
     * Returns new starting points for the search, which move the age at which the best-fitting curve starts by -2, -1
     * and +1 years. They are needed because, if a curve starts steeply, the squared error has a local minimum within
     * each year of that age. In {@code best}, element 0 is the starting age divided by the mode, and element 1 is the
     * mode.
     */
    static List<double[]> otherOnsets(double[] best) {
        return IntStream.of(-2, -1, 1)
                .mapToObj(years -> {
                    double[] moved = best.clone();
                    moved[0] += years / best[1];
                    return moved;
                })
                .toList();
    }

    @Override
    Map<String, Double> parameters(double[] point, double[] levels) {
        double start = point[0] * point[1];
        double rise = point[1] - start;
        double power = Math.pow(rise / point[2], 2);
        double scale = rise / power;
        double area = scale * Math.exp(Gamma.logGamma(power + 1) + power - power * Math.log(power));
        return named("R b c d", levels[0] * area, power + 1, scale, start);
    }
}
