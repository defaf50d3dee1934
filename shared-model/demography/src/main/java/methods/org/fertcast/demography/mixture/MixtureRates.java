package org.fertcast.demography.mixture;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSamplerCache;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.numeric.Vectors;

/**
 * The posterior predictive distribution of the rates, by age reached in the year, when each cohort's schedule is a
 * mixture of two densities. A simulated path takes one posterior draw, continues the random walks of the schedule's
 * parameters to the cohorts not yet observed, and draws negative binomial births for as many women as each age had at
 * the origin. The point forecast is the posterior mean rate.
 */
public final class MixtureRates implements PredictiveDistribution {
    public static final String FAMILY = "mixture";

    private static final String FIRST = "first";
    private static final String SECOND = "second";
    private static final String COHORTS = "cohorts";
    private static final String DRAWS = "draws";
    private static final String WOMEN = "women";
    private static final String MEAN = "mean";

    /** The number of paths of expected rates that are averaged, with a fixed seed, to give the point forecast. */
    private static final int PATHS_OF_MEAN = 2000;

    /**
     * The number of attempts to draw the next cohort's parameters, by a random-walk step, within their bounds. If all
     * fail, the parameters stay put.
     */
    private static final int MOST_TRIES = 100;

    /** The number of expected births above which Poisson noise is negligible and is not drawn. */
    private static final double MANY_BIRTHS = 1e8;

    /**
     * The largest mean for which the set-up of a Poisson sampler is cached. That halves the time and changes no draw.
     */
    private static final double CACHED_BIRTHS = 50_000;

    private final Frame frame;
    private final Parameters parameters;
    private final Mixture mixture;
    private final Range cohorts;
    private final Layout layout;
    private final double[][] draws;
    private final double[] women;

    public MixtureRates(Frame frame, Parameters parameters) {
        this.frame = frame;
        this.parameters = parameters;
        mixture = new Mixture(Component.valueOf(parameters.text(FIRST)), Component.valueOf(parameters.text(SECOND)));
        double[] ends = parameters.vector(COHORTS);
        cohorts = new Range((int) ends[0], (int) ends[1]);
        layout = new Layout(cohorts.size());
        draws = parameters.matrix(DRAWS);
        women = parameters.vector(WOMEN);
    }

    /**
     * Packs what a fit must store to make its forecasts.
     *
     * @param draws the posterior draws of the parameters' random walks over cohorts and of their steps' standard
     *     deviations, in the order of {@link Layout}
     * @param women the exposure by age of the forecast; 0 where unknown
     */
    static Parameters stored(Mixture mixture, Range cohorts, double[][] draws, double[] women) {
        return Parameters.builder()
                .put(FIRST, mixture.first().name())
                .put(SECOND, mixture.second().name())
                .put(COHORTS, new double[] {cohorts.first(), cohorts.last()})
                .putRounded(DRAWS, draws)
                .put(WOMEN, women)
                .build();
    }

    static MixtureRates of(Frame frame, Parameters stored) {
        MixtureRates bare = new MixtureRates(frame, stored);
        Parameters.Builder all = Parameters.builder().putRounded(MEAN, bare.mean());
        stored.arrayNames().forEach(name -> all.put(name, stored.matrix(name)));
        stored.texts().forEach(all::put);
        return new MixtureRates(frame, all.build());
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public double[][] central() {
        return parameters.matrix(MEAN);
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        Paths paths = new Paths(random);
        PoissonSamplerCache poisson = new PoissonSamplerCache(0, CACHED_BIRTHS);
        return rates -> addNoise(paths.next(rates), rates, poisson, random);
    }

    private double[][] mean() {
        Paths paths = new Paths(RandomSource.XO_RO_SHI_RO_128_PP.create(1L));
        double[][] mean = frame.newArray();
        double[][] rates = frame.newArray();
        for (int path = 0; path < PATHS_OF_MEAN; path++) {
            paths.next(rates);
            for (int h = 0; h < mean.length; h++) {
                Vectors.addScaled(mean[h], 1.0 / PATHS_OF_MEAN, rates[h]);
            }
        }
        return mean;
    }

    /**
     * Adds negative binomial noise to the rates, by drawing Poisson births whose mean has a gamma-distributed factor.
     */
    private void addNoise(double[] draw, double[][] rates, PoissonSamplerCache poisson, UniformRandomProvider random) {
        for (int x = 0; x < women.length; x++) {
            double size = Dispersion.size(
                    draw, layout.dispersion(), CohortBirths.cellOf(frame.ages().first() + x));
            ContinuousSampler factor = AhrensDieterMarsagliaTsangGammaSampler.of(random, size, 1 / size);
            for (double[] year : rates) {
                year[x] *= factor.sample();
                double expected = women[x] * year[x];
                if (expected > 0 && expected < MANY_BIRTHS) {
                    year[x] = poisson.createSharedStateSampler(random, expected).sample() / women[x];
                }
            }
        }
    }

    /**
     * Simulates paths of future rates without the sampling noise of births. Each path starts from one posterior draw,
     * and the draws are cycled through in a random order.
     */
    private final class Paths {
        private final CohortCurve curve = new CohortCurve(mixture);
        private final ContinuousSampler normal;
        private final int[] order = PermutationSampler.natural(draws.length);
        private int taken;

        Paths(UniformRandomProvider random) {
            normal = ZigguratSampler.NormalizedGaussian.of(random);
            PermutationSampler.shuffle(random, order);
        }

        /** Writes the next path into {@code rates}, and returns the posterior draw that it was simulated from. */
        double[] next(double[][] rates) {
            double[] draw = draws[order[taken]];
            taken = (taken + 1) % draws.length;
            Arrays.stream(rates).forEach(year -> Arrays.fill(year, 0));
            double[] values = new double[ParameterWalk.PER_COHORT];
            int youngest = Math.max(CohortCurve.FIRST_AGE, frame.ages().first());
            int oldest = Math.min(CohortCurve.LAST_AGE, frame.ages().last());
            for (int cohort = cohorts.first(); cohort + youngest <= frame.origin() + frame.horizon(); cohort++) {
                if (cohorts.contains(cohort)) {
                    System.arraycopy(draw, values.length * (cohort - cohorts.first()), values, 0, values.length);
                } else {
                    values = step(values, draw);
                }
                curve.set(values, 0);
                int ageInFirstYear = frame.origin() + 1 - cohort;
                int end = Math.min(oldest, ageInFirstYear + frame.horizon() - 1);
                for (int age = Math.max(youngest, ageInFirstYear); age <= end; age++) {
                    rates[age - ageInFirstYear][age - frame.ages().first()] = curve.rates[age - CohortCurve.FIRST_AGE];
                }
            }
            return draw;
        }

        private double[] step(double[] from, double[] draw) {
            double[] to = new double[from.length];
            for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
                Arrays.setAll(to, j -> from[j] + draw[layout.walks() + j] * normal.sample());
                if (CohortCurve.allows(to, 0)) {
                    return to;
                }
            }
            return from;
        }
    }
}
