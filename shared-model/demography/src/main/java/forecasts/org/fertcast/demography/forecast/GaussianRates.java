package org.fertcast.demography.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Rates that are jointly normal on a transformed scale: transform(rate) = mean + scale x (sum of {@link ErrorTerm}s) +
 * noise, where the noise is optional and independent between cells (one year at one age). The point forecast is the
 * back-transformed mean, so it is each cell's median unless the mean age is skewed. With noise, it is the average of
 * the values one standard deviation of noise above and below, since the medians of small counts add up to too few
 * births. Paths come in antithetic pairs, and a longer horizon continues the same paths. The ensemble's rates depart
 * from the normal in one way, which {@link MeanAgeSkew} describes, and its paths have {@link SharedShocks}.
 */
public final class GaussianRates implements PredictiveDistribution, JointlyNormal, HasUnderlyingRates {
    public static final String FAMILY = "gaussian";

    private static final String UPDATE = "update";

    /**
     * The keys of two stored vectors, each with one multiplier for each forecast year. The first scales the expected
     * square roots of the rates, and the second scales the point forecast. {@link #centredOn} sets them so that a given
     * TFR is both the median of the simulated paths and the point forecast.
     */
    private static final String ROOT_FACTORS = "rootFactors";

    private static final String POINT_FACTORS = "pointFactors";
    private static final String UNDERLYING = "underlying";
    private static final String ONE_SIDED = "oneSided";

    private final Frame frame;
    private final Parameters parameters;
    private final Transform transform;
    private final GaussianErrors errors;
    private final GaussianUpdate update;
    private final boolean withNoise;
    private final double[][] mean;
    private final double[][] deviations;

    /** It is computed when first needed. It is immutable, so two threads may both compute it. */
    private @Nullable MeanAgeSkew skew;

    GaussianRates(Frame frame, Parameters parameters) {
        this.frame = frame;
        this.parameters = parameters;
        transform = Transform.read(parameters.vector("transform"));
        withNoise = !parameters.has(UNDERLYING);
        errors = new GaussianErrors(frame, parameters);
        update = new GaussianUpdate(errors, parameters.part(UPDATE), withNoise);
        mean = readMean(frame, parameters);
        update.moveMean(mean);
        if (parameters.has(ROOT_FACTORS)) {
            double[] factors = parameters.vector(ROOT_FACTORS);
            for (int h = 0; h < mean.length; h++) {
                double[] year = mean[h];
                double factor = factors[h];
                Arrays.setAll(year, x -> factor * (year[x] + 2) - 2);
            }
        }
        deviations = errors.deviations(withNoise);
        update.moveDeviations(deviations);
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
        double[][] central = medianOverRealChange();
        if (parameters.has(POINT_FACTORS)) {
            double[] factors = parameters.vector(POINT_FACTORS);
            Arrays.setAll(central, h -> Vectors.scaled(factors[h], central[h]));
        }
        return central;
    }

    private double[][] medianOverRealChange() {
        double[] noise = errors.noise();
        if (noise.length == 0) {
            double[][] rates = frame.newArray();
            shift(0, deviations, rates);
            return rates;
        }
        double[][] chance = new double[mean.length][];
        Arrays.fill(chance, noise);
        double[][] above = frame.newArray();
        double[][] below = frame.newArray();
        shift(1, chance, above);
        shift(-1, chance, below);
        Arrays.setAll(above, h -> Vectors.mean(new double[][] {above[h], below[h]}));
        return above;
    }

    @Override
    public Optional<double[][]> quantile(double probability) {
        double z = Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
        MeanAgeSkew skewed = skew();
        double[][] rates = frame.newArray();
        for (int h = 0; h < mean.length; h++) {
            for (int x = 0; x < mean[h].length; x++) {
                rates[h][x] = mean[h][x] + skewed.quantile(h, x, deviations[h][x], z);
            }
            transform.invertInPlace(rates[h]);
        }
        return Optional.of(rates);
    }

    /**
     * Returns a sampler in which each antithetic pair of paths has its own generator, so that a path's first years do
     * not depend on the horizon.
     */
    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return new Pairs(random);
    }

    @Internal
    @Override
    public Transform transform() {
        return transform;
    }

    @Internal
    @Override
    public double fallingAgeScale(int h) {
        return skew().scale(h);
    }

    /** Returns a copy of the means {@code [h - 1][age - first]}, on the transformed scale. */
    @Internal
    @Override
    public double[][] mean() {
        return Arrays.stream(mean).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns a copy of the standard deviation of each transformed rate, as {@code [h - 1][age - first]}. */
    @Internal
    @Override
    public double[][] deviations() {
        return Arrays.stream(deviations).map(double[]::clone).toArray(double[][]::new);
    }

    /**
     * Returns the covariance of the rate at each year and age with the weighted sum of all the rates, on the
     * transformed scale. Later years' weights can be left out.
     */
    @Internal
    public double[][] covariance(double[][] weights) {
        double[][] covariance = errors.covariance(weights, withNoise);
        update.moveCovariance(weights, covariance, 0, mean.length);
        return covariance;
    }

    @Internal
    @Override
    public double[][][] covariancesWithinYears(double[][][] weights) {
        double[][][] covariances = errors.covariancesWithinYears(weights, withNoise);
        for (int set = 0; set < weights.length; set++) {
            for (int h = 0; h < mean.length; h++) {
                update.moveCovariance(weights[set], covariances[set], h, h + 1);
            }
        }
        return covariances;
    }

    /**
     * Returns the distribution after a stored {@link GaussianUpdate} (which gives a weighted sum of each early year's
     * errors a new normal distribution), for rates on the square-root scale. A distribution can be updated only once.
     */
    @Internal
    public GaussianRates updated(Parameters stored) {
        if (!parameters.part(UPDATE).isEmpty()) {
            throw new IllegalStateException("The distribution has been updated already");
        }
        return new GaussianRates(
                frame, parameters.toBuilder().part(UPDATE, stored).build());
    }

    /**
     * Returns the distribution rescaled so that each year's given TFR is both the point forecast and the median of the
     * paths. The rates must be on the square-root scale.
     */
    @Internal
    public GaussianRates centredOn(double[] totals) {
        double[] roots = factors(ROOT_FACTORS);
        List<MedianTfr> medians = MedianTfr.byYear(this);
        Arrays.setAll(roots, h -> roots[h] * medians.get(h).factorFor(totals[h]));
        Parameters.Builder moved = parameters.toBuilder().put(ROOT_FACTORS, roots);
        double[] points = Indicators.tfrs(new GaussianRates(frame, moved.build()).medianOverRealChange());
        Arrays.setAll(points, h -> points[h] > 0 ? totals[h] / points[h] : 1);
        return new GaussianRates(frame, moved.put(POINT_FACTORS, points).build());
    }

    /**
     * Returns the distribution with the same errors around another point forecast. Its TFRs are met exactly, and its
     * rates nearly. The rates must be on the square-root scale.
     */
    @Internal
    public GaussianRates movedTo(double[][] rates) {
        double[][] central = central();
        double[][] cells = parameters.has("cells") ? parameters.matrix("cells") : frame.newArray();
        double[] roots = factors(ROOT_FACTORS);
        double[] points = factors(POINT_FACTORS);
        for (int h = 0; h < cells.length; h++) {
            for (int x = 0; x < cells[h].length; x++) {
                cells[h][x] +=
                        2 * (Math.sqrt(rates[h][x]) - Math.sqrt(central[h][x])) / (roots[h] * Math.sqrt(points[h]));
            }
        }
        return new GaussianRates(
                        frame, parameters.toBuilder().putRounded("cells", cells).build())
                .centredOn(Indicators.tfrs(rates));
    }

    private double[] factors(String name) {
        return parameters.has(name) ? parameters.vector(name) : Vectors.filled(mean.length, 1);
    }

    /**
     * Returns the distribution whose paths are those of this one without the noise (the error that is independent
     * between years and ages, such as chance in counts of births).
     */
    @Internal
    @Override
    public PredictiveDistribution underlying() {
        return new GaussianRates(
                frame, parameters.toBuilder().put(UNDERLYING, 1).build());
    }

    MeanAgeSkew skew() {
        MeanAgeSkew known = skew;
        if (known == null) {
            known = new MeanAgeSkew(this, parameters.has(ONE_SIDED) ? parameters.vector(ONE_SIDED) : new double[0]);
            skew = known;
        }
        return known;
    }

    private void shift(double factor, double[][] errors, double[][] rates) {
        for (int h = 0; h < mean.length; h++) {
            System.arraycopy(mean[h], 0, rates[h], 0, mean[h].length);
            Vectors.addScaled(rates[h], factor, errors[h]);
            transform.invertInPlace(rates[h]);
        }
    }

    /** A sampler of antithetic pairs: every second path has the errors of the path before it with the opposite sign. */
    private final class Pairs implements Sampler {
        private final UniformRandomProvider random;
        private final GaussianErrors.Draws draws;
        private final double[][] drawn = frame.newArray();
        private final double @Nullable [][] chance = withNoise ? null : frame.newArray();
        private final MeanAgeSkew skewed = skew();
        private boolean mirror;

        Pairs(UniformRandomProvider random) {
            this.random = random;
            draws = errors.draws(SharedShocks.start(parameters.part(SharedShocks.PART), frame.origin(), random));
        }

        @Override
        public void next(double[][] rates) {
            if (!mirror) {
                UniformRandomProvider own = new XoRoShiRo128PlusPlus(random.nextLong(), random.nextLong());
                draws.next(ZigguratSampler.NormalizedGaussian.of(own), drawn, chance);
                update.moveErrors(drawn);
                for (int h = 0; chance != null && h < drawn.length; h++) {
                    Vectors.addScaled(drawn[h], -1, chance[h]);
                }
            }
            double sign = mirror ? -1 : 1;
            for (int h = 0; h < mean.length; h++) {
                System.arraycopy(mean[h], 0, rates[h], 0, mean[h].length);
                Vectors.addScaled(rates[h], sign, drawn[h]);
                skewed.move(h, sign, drawn[h], rates[h]);
                transform.invertInPlace(rates[h]);
            }
            mirror = !mirror;
        }
    }

    /**
     * Builds a {@link GaussianRates}. Its mean is the sum of a constant for each age, the trends and any means given by
     * year and age, all on the transformed scale.
     */
    public static final class Builder {
        private final Frame frame;
        private final Parameters.Builder parameters = Parameters.builder();
        private final List<double[]> trends = new ArrayList<>();
        private final List<double[]> shapes = new ArrayList<>();
        private int terms;
        private boolean centred;

        private Builder(Frame frame, Transform transform) {
            this.frame = frame;
            parameters
                    .put("transform", transform.stored())
                    .put("level", new double[frame.ages().size()]);
        }

        /** Sets the part of the transformed rates' mean, by age, that is the same at every horizon. */
        public Builder level(double[] byAge) {
            parameters.put("level", byAge);
            return this;
        }

        /**
         * Adds a trend to the mean transformed rates: {@code byHorizon[h - 1]} x {@code byAge[age]}, for h years ahead.
         * The two vectors are stored exactly, and take much less space than the full table that {@link #mean} stores.
         */
        public Builder trend(double[] byHorizon, double[] byAge) {
            trends.add(Arrays.copyOf(byHorizon, frame.horizon()));
            shapes.add(byAge.clone());
            return this;
        }

        /**
         * Sets the mean transformed rate of every year and age, as {@code [h - 1][age]}. The first year's means are
         * stored exactly, and the changes from them in single precision.
         */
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

        /** Multiplies the sum of the forecast's error terms by a factor for each age. */
        public Builder scaleByAge(double[] factors) {
            return scaleByCell(new double[][] {factors});
        }

        /**
         * Multiplies the sum of the forecast's error terms by {@code factors[h - 1][age]}, for h years ahead. The last
         * row also applies to all later years.
         */
        public Builder scaleByCell(double[][] factors) {
            parameters.putRounded("scale", factors);
            return this;
        }

        /**
         * Adds errors with these standard deviations by age, which are independent between years and ages. The factors
         * that scale the other error terms do not apply to them.
         */
        public Builder noise(double[] deviations) {
            parameters.putRounded("noise", new double[][] {deviations});
            return this;
        }

        /**
         * Lets a part of the mean age's error raise it but not lower it; see {@link MeanAgeSkew}. The rates must be on
         * the square-root scale.
         *
         * @param deviations for each year, that part's standard deviation in years of age
         */
        @Internal
        public Builder oneSidedMeanAge(double[] deviations) {
            parameters.put(ONE_SIDED, Arrays.copyOf(deviations, frame.horizon()));
            return this;
        }

        /** Draws some of the error terms' factors from what {@link SharedShocks#of} describes. */
        @Internal
        public Builder share(Parameters shocks) {
            parameters.part(SharedShocks.PART, shocks);
            return this;
        }

        /**
         * Keeps the TFRs of the point forecast, and lowers the simulated paths until their median TFRs equal them. The
         * rates must be on the square-root scale.
         */
        @Internal
        public Builder centreOnTotal() {
            centred = true;
            return this;
        }

        public GaussianRates build() {
            if (!trends.isEmpty()) {
                parameters.put("trends", trends.toArray(double[][]::new));
                parameters.put("shapes", shapes.toArray(double[][]::new));
            }
            GaussianRates rates =
                    new GaussianRates(frame, parameters.put("terms", terms).build());
            return centred ? rates.centredOn(Indicators.tfrs(rates.central())) : rates;
        }
    }
}
