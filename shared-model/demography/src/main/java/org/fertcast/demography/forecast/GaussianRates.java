package org.fertcast.demography.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * Rates that are jointly normal on a transformed scale: transform(rate) = mean + scale x (sum of {@link ErrorTerm}s) +
 * noise, where the noise is optional and independent between cells.
 * The central forecast is the inverse of the mean, so it is each cell's median. With noise it is averaged over the
 * noise, by two points, since the medians of small counts add up to too few births. Paths come in antithetic pairs, and a
 * longer horizon continues the same paths.
 */
public final class GaussianRates implements PredictiveDistribution {
    public static final String FAMILY = "gaussian";

    private final Frame frame;
    private final Parameters parameters;
    private final Transform transform;
    private final List<ErrorTerm> terms;
    private final double[][] mean;

    /** By horizon and age; the last row continues. */
    private final double[][] scale;

    /** Standard deviations by age; empty for none. */
    private final double[] noise;

    private final double[][] deviations;

    GaussianRates(Frame frame, Parameters parameters) {
        this.frame = frame;
        this.parameters = parameters;
        transform = Transform.read(parameters.vector("transform"));
        terms = IntStream.range(0, parameters.integer("terms"))
                .mapToObj(i -> new ErrorTerm(parameters.part("term" + i)))
                .toList();
        mean = readMean(frame, parameters);
        scale = parameters.has("scale")
                ? parameters.matrix("scale")
                : new double[][] {Vectors.filled(frame.ages().size(), 1)};
        noise = parameters.has("noise") ? parameters.vector("noise") : new double[0];
        deviations = frame.newArray();
        terms.forEach(term -> term.addVariance(deviations));
        for (int h = 0; h < deviations.length; h++) {
            for (int x = 0; x < deviations[h].length; x++) {
                deviations[h][x] = Math.sqrt(deviations[h][x]) * Math.abs(scaleAt(h)[x]);
            }
            for (int x = 0; x < noise.length; x++) {
                deviations[h][x] = Math.sqrt(deviations[h][x] * deviations[h][x] + noise[x] * noise[x]);
            }
        }
    }

    public static Builder builder(Frame frame, Transform transform) {
        return new Builder(frame, transform);
    }

    private static double[][] readMean(Frame frame, Parameters parameters) {
        double[][] mean = parameters.has("cells") ? parameters.matrix("cells") : frame.newArray();
        double[] level = parameters.vector("level");
        for (double[] row : mean) {
            Vectors.addScaled(row, 1, level);
        }
        if (parameters.has("trends")) {
            double[][] trends = parameters.matrix("trends");
            double[][] shapes = parameters.matrix("shapes");
            for (int k = 0; k < trends.length; k++) {
                for (int h = 0; h < mean.length; h++) {
                    Vectors.addScaled(mean[h], trends[k][h], shapes[k]);
                }
            }
        }
        return mean;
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
        if (noise.length == 0) {
            return shifted(0);
        }
        double[][] errors = new double[mean.length][];
        Arrays.fill(errors, noise);
        double[][] above = frame.newArray();
        double[][] below = frame.newArray();
        shift(1, errors, above);
        shift(-1, errors, below);
        Arrays.setAll(above, h -> Vectors.mean(new double[][] {above[h], below[h]}));
        return above;
    }

    @Override
    public Optional<double[][]> quantile(double probability) {
        return Optional.of(shifted(Math.sqrt(2) * Erf.erfInv(2 * probability - 1)));
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return new Pairs(random);
    }

    private double[][] shifted(double z) {
        double[][] rates = frame.newArray();
        shift(z, deviations, rates);
        return rates;
    }

    private void shift(double factor, double[][] errors, double[][] rates) {
        for (int h = 0; h < mean.length; h++) {
            System.arraycopy(mean[h], 0, rates[h], 0, mean[h].length);
            Vectors.addScaled(rates[h], factor, errors[h]);
            transform.invertInPlace(rates[h]);
        }
    }

    private double[] scaleAt(int h) {
        return scale[Math.min(h, scale.length - 1)];
    }

    /** Every second path mirrors the one before it. */
    private final class Pairs implements Sampler {
        private final UniformRandomProvider seeds;
        private final List<ErrorTerm.Draws> draws =
                terms.stream().map(term -> term.draws(frame.horizon())).toList();
        private final double[][] errors = frame.newArray();
        private boolean mirror;

        Pairs(UniformRandomProvider seeds) {
            this.seeds = seeds;
        }

        @Override
        public void next(double[][] rates) {
            if (!mirror) {
                drawErrors();
            }
            shift(mirror ? -1 : 1, errors, rates);
            mirror = !mirror;
        }

        /** Each pair has a generator of its own, so its first years do not depend on the horizon. */
        private void drawErrors() {
            NormalizedGaussianSampler normal =
                    ZigguratSampler.NormalizedGaussian.of(new XoRoShiRo128PlusPlus(seeds.nextLong(), seeds.nextLong()));
            for (int h = 0; h < errors.length; h++) {
                double[] year = errors[h];
                Arrays.fill(year, 0);
                for (int i = 0; i < draws.size(); i++) {
                    draws.get(i).add(h, normal, year);
                }
                double[] factors = scaleAt(h);
                for (int x = 0; x < year.length; x++) {
                    year[x] *= factors[x];
                }
                for (int x = 0; x < noise.length; x++) {
                    year[x] += noise[x] * normal.sample();
                }
            }
        }
    }

    /** The mean is the sum of the level, the trends and the cells given. All are on the transformed scale. */
    public static final class Builder {
        private final Frame frame;
        private final Parameters.Builder parameters = Parameters.builder();
        private final List<double[]> trends = new ArrayList<>();
        private final List<double[]> shapes = new ArrayList<>();
        private int terms;

        private Builder(Frame frame, Transform transform) {
            this.frame = frame;
            parameters
                    .put("transform", transform.stored())
                    .put("level", new double[frame.ages().size()]);
        }

        /** The part of the mean that is the same at every horizon. */
        public Builder level(double[] byAge) {
            parameters.put("level", byAge);
            return this;
        }

        /** Adds byHorizon[h - 1] x byAge to the mean: exact, and much smaller than {@link #mean}. */
        public Builder trend(double[] byHorizon, double[] byAge) {
            trends.add(Arrays.copyOf(byHorizon, frame.horizon()));
            shapes.add(byAge.clone());
            return this;
        }

        /** Any mean {@code [h - 1][age]}. Its first year becomes the level, and the changes from it are rounded. */
        public Builder mean(double[][] cells) {
            double[][] changes = new double[frame.horizon()][];
            Arrays.setAll(changes, h -> Vectors.difference(cells[h], cells[0]));
            parameters.putRounded("cells", changes);
            return level(cells[0]);
        }

        public Builder add(ErrorTerm term) {
            if (!term.isEmpty()) {
                parameters.part("term" + terms++, term.parameters());
            }
            return this;
        }

        /** Multiplies the summed errors at each age. */
        public Builder scaleByAge(double[] factors) {
            return scaleByCell(new double[][] {factors});
        }

        /** Multiplies the summed errors by {@code factors[h - 1][age]}; the last row continues. */
        public Builder scaleByCell(double[][] factors) {
            parameters.putRounded("scale", factors);
            return this;
        }

        /** Adds errors with these standard deviations by age, independent between cells and not scaled. */
        public Builder noise(double[] deviations) {
            parameters.putRounded("noise", new double[][] {deviations});
            return this;
        }

        public GaussianRates build() {
            if (!trends.isEmpty()) {
                parameters.put("trends", trends.toArray(double[][]::new));
                parameters.put("shapes", shapes.toArray(double[][]::new));
            }
            return new GaussianRates(frame, parameters.put("terms", terms).build());
        }
    }
}
