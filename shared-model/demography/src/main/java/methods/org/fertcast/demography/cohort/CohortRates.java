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
 * The rates that will be observed under a {@link CohortPosterior}: its true rates plus the chance variation of births,
 * floored at 0. Outside the modelled ages the true rate is a fixed share of that at the nearest of them. Paths come in antithetic pairs.
 */
public final class CohortRates implements PredictiveDistribution, JointlyNormal, ShiftedQuantiles {
    public static final String FAMILY = "cohort-surface";

    static final String POSTERIOR = "posterior";

    /** By age: that share, and the latest exposure. */
    static final String RATIOS = "ratios";

    static final String WOMEN = "women";

    private static final String MEAN = "mean";

    /** See {@link PeriodSpread}. Forecasts of the first release have none. */
    private static final String SPREAD = "periodSpread";

    /** Pairs drawn at once. */
    private static final int BATCH = Forecast.PATHS / 2;
    /** Divides the batch. */
    private static final int TILE = 20;

    private final Frame frame;
    private final Parameters parameters;
    private final double[][] mean;
    /** A projection finds its bands at once, so it hands its factor to the first that needs it. It is too large to keep. */
    private final AtomicReference<@Nullable Band> spareFactor = new AtomicReference<>();

    /** Of the true rates, if the projection has found them. */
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

    /** The cell of the surface that each cell of the frame follows. */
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

    /** Floors the mean of two ages, where the paths floor each. They differ only where rates are next to 0. */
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

    /** Of a counted rate about the true one: rate / women. */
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
        /** {@code [cell][pair]}, from the first cell on. */
        private final float[][] draws = new float[posterior.size()][];
        /** {@code [pair][cell]} for a few pairs. Reading each pair's column of the draws would miss the cache at every cell. */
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
