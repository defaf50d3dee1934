package org.fertcast.demography.mixture;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.numeric.Vectors;

/**
 * Births simulated with known parameters, from a model in which each cohort's rates by age are a mixture of two
 * densities. The densities come from a third-party library, so they are independent of the code under test.
 */
final class SimulatedCohorts {
    static final int ORIGIN = 2000;
    static final Range COHORTS = new Range(1941, 1986);
    static final Layout LAYOUT = new Layout(COHORTS.size());
    static final double[] STEP_SDS = {0.03, 0.25, 0.15, 0.06, 0.08, 0.08, 1};

    private static final Range YEARS = new Range(COHORTS.first() + 13, ORIGIN);
    private static final double[] FIRST_COHORT = {2, 53, 9, 3.2, 4.8, -0.5};
    private static final double[] SPLINE = {5, 6, 7, 7, 6, 4};

    /** The true parameters: the values of the random walks, then the log standard deviations of their steps. */
    final double[] truth = new double[LAYOUT.size()];

    final CohortBirths data;

    SimulatedCohorts(Mixture mixture, long seed) {
        RandomGenerator random = new Well19937c(seed);
        for (int i = 0; i < LAYOUT.dispersion(); i++) {
            truth[i] = i < 6 ? FIRST_COHORT[i] : truth[i - 6] + STEP_SDS[i % 6] * random.nextGaussian();
        }
        System.arraycopy(SPLINE, 0, truth, LAYOUT.dispersion(), SPLINE.length);
        ParameterWalk.ALL.forEach(series -> truth[LAYOUT.logSd(series)] = Math.log(STEP_SDS[series.index]));
        double[][] rates = IntStream.range(0, COHORTS.size())
                .mapToObj(c -> rates(mixture, truth, c))
                .toArray(double[][]::new);
        Surface exposure = Fixtures.surface(YEARS, new Range(13, 55), (year, age) -> 6e4 + 300 * age);
        Surface births = Fixtures.surface(YEARS, new Range(13, 55), (year, age) -> {
            int cohort = (int) (year - age);
            if (!COHORTS.contains(cohort)) {
                return Double.NaN;
            }
            double size = Dispersion.size(truth, LAYOUT.dispersion(), CohortBirths.cellOf((int) age));
            double mean = exposure.atAge((int) year, (int) age) * rates[cohort - COHORTS.first()][(int) age - 13];
            double noisy = 1e-9 + mean * new GammaDistribution(random, size, 1 / size).sample();
            return new PoissonDistribution(random, noisy, 1e-12, 1000).sample();
        });
        data = new CohortBirths(births, exposure, COHORTS);
    }

    /** Returns a cohort's rates at ages 13 to 55. */
    static double[] rates(Mixture mixture, double[] values, int cohort) {
        double[] v = Arrays.copyOfRange(values, 6 * cohort, 6 * cohort + 6);
        RealDistribution first = distribution(mixture.first(), (v[1] - v[2]) / 2 - 13, v[3]);
        RealDistribution second = distribution(mixture.second(), (v[1] + v[2]) / 2 - 13, v[4]);
        double weight = 1 / (1 + Math.exp(-v[5]));
        double[] shape = IntStream.range(0, 43)
                .mapToDouble(x -> weight * first.density(x + 0.5) + (1 - weight) * second.density(x + 0.5))
                .toArray();
        return Vectors.scaled(v[0] / Arrays.stream(shape).sum(), shape);
    }

    static RealDistribution distribution(Component component, double location, double spread) {
        if (component == Component.GAMMA) {
            double scale = (Math.hypot(location, 2 * spread) - location) / 2;
            return new GammaDistribution(null, 1 + location / scale, scale);
        }
        double shape = Math.log(2) / Math.log((location + spread) / location);
        return new WeibullDistribution(null, shape, location / Math.pow(Math.log(2), 1 / shape));
    }
}
