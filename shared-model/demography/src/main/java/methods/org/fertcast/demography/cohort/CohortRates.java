package org.fertcast.demography.cohort;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.forecast.AgeShift;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.JointlyNormal;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.ShiftedQuantiles;
import org.fertcast.demography.forecast.Transform;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The predictive distribution of the rates under a {@link CohortPosterior}: its true rates plus the sampling noise of
 * births, floored at 0. Outside the modelled ages the true rate is a fixed ratio times the rate at the nearest modelled
 * age. Paths come in antithetic pairs.
 */
public final class CohortRates implements PredictiveDistribution, JointlyNormal, ShiftedQuantiles {
    public static final String FAMILY = "cohort-surface";

    static final String POSTERIOR = "posterior";

    /**
     * The key under which the ratio of each age's rate to the rate at the nearest age that the model covers is stored.
     */
    static final String RATIOS = "ratios";

    /** The key under which each age's exposure (woman-years) in the origin year is stored. */
    static final String WOMEN = "women";

    private static final String MEAN = "mean";

    /**
     * The key under which the standard deviations of the rates by age in completed years ({@link PeriodSpread}) are
     * stored. Forecasts stored by Fertcast 1 lack them.
     */
    private static final String SPREAD = "periodSpread";

    /** The number of antithetic pairs of paths that are drawn at once. */
    private static final int BATCH = Forecast.PATHS / 2;
    /**
     * The number of antithetic pairs of simulated paths whose errors are copied at once from {@code [rate][pair]} to
     * {@code [pair][rate]} order, which is faster to read. It must divide {@link #BATCH}.
     */
    private static final int TILE = 20;

    private final Frame frame;
    private final Parameters parameters;
    private final double[][] mean;
    /**
     * The Cholesky factor of the posterior precision, left over from computing the mean. The prediction intervals are
     * usually computed next, so the first caller that needs the factor takes it from here. It is too large to keep for
     * longer.
     */
    private final AtomicReference<@Nullable Band> spareFactor = new AtomicReference<>();

    /**
     * The posterior variances of the forecast rates without sampling noise, by horizon and age. They are null unless
     * they were computed along with the point forecast.
     */
    private final AtomicReference<double @Nullable [][]> variances = new AtomicReference<>();

    public CohortRates(Frame frame, Parameters parameters) {
        this.frame = frame;
        this.parameters = parameters;
        mean = parameters.matrix(MEAN);
    }

    static CohortRates of(Parameters fit, Frame frame) {
        CohortPosterior posterior = new CohortPosterior(fit.part(POSTERIOR), frame.horizon());
        Band factor = posterior.factor();
        double[] cells = posterior.mean(factor);
        double[] ratios = fit.vector(RATIOS);
        int[][] sources = sources(posterior, frame);
        double[][] mean = frame.newArray();
        for (int h = 0; h < mean.length; h++) {
            for (int x = 0; x < ratios.length; x++) {
                mean[h][x] = ratios[x] * cells[sources[h][x]];
            }
        }
        double[][][] moments = new CohortMoments(posterior, sources, ratios).variancesAndNeighbours(factor);
        CohortRates rates = new CohortRates(
                new Frame(frame.origin(), frame.horizon(), frame.ages(), AgeDefinition.REACHED),
                Parameters.builder()
                        .part(POSTERIOR, posterior.withoutRates())
                        .put(RATIOS, ratios)
                        .put(WOMEN, fit.vector(WOMEN))
                        .putRounded(MEAN, mean)
                        .putRounded(SPREAD, PeriodSpread.atKnots(moments[0], moments[1]))
                        .build());
        rates.spareFactor.set(factor);
        rates.variances.set(moments[0]);
        return rates;
    }

    static int nearest(Range modelled, int age) {
        return Math.max(modelled.first(), Math.min(modelled.last(), age));
    }

    /**
     * Returns for each forecast horizon and age the index, in the posterior's vector of rates by cohort and age, of the
     * rate that it is scaled from. That is the same year's rate at the nearest age that the model covers.
     */
    private static int[][] sources(CohortPosterior posterior, Frame frame) {
        return IntStream.rangeClosed(1, frame.horizon())
                .mapToObj(h -> frame.ages().stream()
                        .map(age -> posterior.cell(h, nearest(posterior.ages(), age)))
                        .toArray())
                .toArray(int[][]::new);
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
        return Arrays.stream(mean)
                .map(year -> Arrays.stream(year).map(rate -> Math.max(0, rate)).toArray())
                .toArray(double[][]::new);
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return new Pairs(random);
    }

    @Internal
    @Override
    public Transform transform() {
        return Transform.IDENTITY;
    }

    @Internal
    @Override
    public double[][] mean() {
        return parameters.matrix(MEAN);
    }

    @Internal
    @Override
    public double[][] deviations() {
        double[][] known = variances.get();
        if (known == null) {
            CohortPosterior posterior = posterior();
            known = moments(posterior).variancesAndNeighbours(posterior.factor())[0];
        }
        double[][] deviations = chanceVariances();
        for (int h = 0; h < deviations.length; h++) {
            for (int x = 0; x < deviations[h].length; x++) {
                deviations[h][x] = Math.sqrt(deviations[h][x] + Math.max(0, known[h][x]));
            }
        }
        return deviations;
    }

    @Internal
    @Override
    public double[][][] covariancesWithinYears(double[][][] weights) {
        CohortPosterior posterior = posterior();
        double[][][] covariances = moments(posterior).withinYears(factor(posterior), weights);
        double[][] chance = chanceVariances();
        for (int set = 0; set < weights.length; set++) {
            for (int h = 0; h < chance.length; h++) {
                Vectors.addProducts(covariances[set][h], chance[h], weights[set][h]);
            }
        }
        return covariances;
    }

    /**
     * Returns a quantile of the rates by age in completed years, in closed form. Such a rate is the mean of the rates
     * at two adjacent ages reached in the year. A negative mean is set to 0 here, whereas simulated paths set each of
     * the two rates to 0 if it is negative. The results differ only where rates are near 0.
     */
    @Internal
    @Override
    public Optional<double[][]> quantile(AgeDefinition definition, double probability) {
        if (definition != AgeDefinition.COMPLETED || !parameters.has(SPREAD)) {
            return Optional.empty();
        }
        double z = Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
        double[][] spread = PeriodSpread.byYear(parameters.matrix(SPREAD), frame.horizon());
        double[][] chance = chanceVariances();
        double[][] cells = frame.newArray();
        for (int h = 0; h < cells.length; h++) {
            double[] centre = AgeShift.convert(mean[h], frame.definition(), definition, cells[h]);
            for (int x = 0; x < centre.length; x++) {
                double counted = (chance[h][x] + chance[h][Math.min(x + 1, centre.length - 1)]) / 4;
                cells[h][x] = Math.max(0, centre[x] + z * Math.sqrt(spread[h][x] * spread[h][x] + counted));
            }
        }
        return Optional.of(cells);
    }

    private CohortPosterior posterior() {
        return new CohortPosterior(parameters.part(POSTERIOR), frame.horizon());
    }

    private Band factor(CohortPosterior posterior) {
        return Objects.requireNonNullElseGet(spareFactor.getAndSet(null), posterior::factor);
    }

    private CohortMoments moments(CohortPosterior posterior) {
        return new CohortMoments(posterior, sources(posterior, frame), parameters.vector(RATIOS));
    }

    /** Returns the sampling variance of each observed rate around its true rate, which is rate / women. */
    private double[][] chanceVariances() {
        double[] women = parameters.vector(WOMEN);
        double[][] cells = frame.newArray();
        for (int h = 0; h < cells.length; h++) {
            for (int x = 0; x < women.length; x++) {
                cells[h][x] = women[x] > 0 && mean[h][x] > 0 ? mean[h][x] / women[x] : 0;
            }
        }
        return cells;
    }

    private final class Pairs implements Sampler {
        private final CohortPosterior posterior = posterior();
        private final Band factor = factor(posterior);
        private final int firstCell = posterior.cell(1, posterior.ages().last());
        /**
         * The simulated errors in the true rates (those without sampling noise) for one batch of antithetic pairs of
         * paths, as {@code [rate][pair]}. The rows before {@link #firstCell}, the first rate that is forecast, are
         * empty.
         */
        private final float[][] draws = new float[posterior.size()][];
        /**
         * A transposed copy of the draws for a few antithetic pairs of paths, as {@code [pair][rate]}. Reading a pair
         * directly from {@link #draws} would miss the CPU cache at every rate.
         */
        private final float[][] tile = new float[TILE][posterior.size()];

        private final int[][] sources = sources(posterior, frame);
        private final double[] ratios = parameters.vector(RATIOS);
        private final double[][] noise = chanceVariances();
        private final double[][] errors = frame.newArray();
        private final NormalizedGaussianSampler normal;
        private int drawn;

        Pairs(UniformRandomProvider seeds) {
            normal =
                    ZigguratSampler.NormalizedGaussian.of(new XoRoShiRo128PlusPlus(seeds.nextLong(), seeds.nextLong()));
            Arrays.setAll(draws, cell -> new float[cell < firstCell ? 0 : BATCH]);
            for (double[] year : noise) {
                Arrays.setAll(year, x -> Math.sqrt(year[x]));
            }
        }

        @Override
        public void next(double[][] rates) {
            if (drawn % (2 * BATCH) == 0) {
                drawBatch();
            }
            if (drawn % 2 == 0) {
                takeErrors(drawn / 2 % BATCH);
            }
            for (int h = 0; h < rates.length; h++) {
                System.arraycopy(mean[h], 0, rates[h], 0, mean[h].length);
                Vectors.addScaled(rates[h], drawn % 2 == 0 ? 1 : -1, errors[h]);
                Transform.IDENTITY.invertInPlace(rates[h]);
            }
            drawn++;
        }

        private void drawBatch() {
            for (int cell = firstCell; cell < draws.length; cell++) {
                float[] row = draws[cell];
                for (int pair = 0; pair < BATCH; pair++) {
                    row[pair] = (float) normal.sample();
                }
            }
            factor.colour(draws, firstCell);
        }

        private void takeErrors(int pair) {
            if (pair % TILE == 0) {
                for (int cell = firstCell; cell < draws.length; cell++) {
                    for (int i = 0; i < TILE; i++) {
                        tile[i][cell] = draws[cell][pair + i];
                    }
                }
            }
            float[] surface = tile[pair % TILE];
            for (int h = 0; h < errors.length; h++) {
                for (int x = 0; x < ratios.length; x++) {
                    errors[h][x] = ratios[x] * surface[sources[h][x]] + noise[h][x] * normal.sample();
                }
            }
        }
    }
}
