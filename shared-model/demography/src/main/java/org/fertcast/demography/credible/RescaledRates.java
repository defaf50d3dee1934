package org.fertcast.demography.credible;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Rescaled;

/**
 * Another distribution with the same point forecast, whose paths are multiplied by exp(level + tilt x (age - 30)), with a
 * level and a tilt for each year, and then held to what is possible: a rate of 1 and a total of {@link #HIGHEST_TFR}.
 */
@Internal
public final class RescaledRates implements PredictiveDistribution, Rescaled {
    public static final String FAMILY = "rescaled";

    /** Above that of any population on record, the Hutterites' included. */
    static final double HIGHEST_TFR = 12;

    static final int PIVOT = 30;
    private static final String INNER = "inner";
    private static final String INNER_FAMILY = "innerFamily";
    private static final String SHIFTS = "shifts";

    private final PredictiveDistribution inner;
    private final Parameters parameters;
    private final double[][] factors;

    private RescaledRates(PredictiveDistribution inner, Parameters parameters) {
        this.inner = inner;
        this.parameters = parameters;
        double[][] shifts = parameters.matrix(SHIFTS);
        factors = new double[inner.frame().horizon()][];
        Arrays.setAll(factors, h -> factors(inner.frame(), shifts[0][h], shifts[1][h]));
    }

    static RescaledRates of(PredictiveDistribution inner, double[] levels, double[] tilts) {
        return new RescaledRates(
                inner,
                Parameters.builder()
                        .put(INNER_FAMILY, inner.family())
                        .part(INNER, inner.parameters())
                        .putRounded(SHIFTS, new double[][] {levels, tilts})
                        .build());
    }

    public static RescaledRates read(Frame frame, Parameters parameters) {
        return new RescaledRates(
                Distributions.read(parameters.text(INNER_FAMILY), frame, parameters.part(INNER)), parameters);
    }

    private static double[] factors(Frame frame, double level, double tilt) {
        return frame.ages().stream()
                .mapToDouble(age -> Math.exp(level + tilt * (age - PIVOT)))
                .toArray();
    }

    private static void rescale(double[] rates, double[] factors) {
        for (int x = 0; x < rates.length; x++) {
            double rate = rates[x] * factors[x];
            rates[x] = rate < 1 ? rate : 1;
        }
        double total = Indicators.tfr(rates);
        for (int x = 0; total > HIGHEST_TFR && x < rates.length; x++) {
            rates[x] *= HIGHEST_TFR / total;
        }
    }

    @Override
    public PredictiveDistribution inner() {
        return inner;
    }

    @Override
    public double[][] factors() {
        return Arrays.stream(factors).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public double limit() {
        return HIGHEST_TFR;
    }

    @Override
    public Frame frame() {
        return inner.frame();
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
        return inner.central();
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return sampler(random, frame().horizon());
    }

    @Override
    public Sampler sampler(UniformRandomProvider random, int years) {
        Sampler paths = inner.sampler(random, years);
        return rates -> {
            paths.next(rates);
            for (int h = 0; h < years; h++) {
                rescale(rates[h], factors[h]);
            }
        };
    }

    /** Leaves out the limit on the total, which binds on few paths and can only lower a rate. */
    @Override
    public Optional<double[][]> quantile(double probability) {
        return inner.quantile(probability).map(cells -> {
            for (int h = 0; h < cells.length; h++) {
                for (int x = 0; x < cells[h].length; x++) {
                    cells[h][x] = Math.min(1, cells[h][x] * factors[h][x]);
                }
            }
            return cells;
        });
    }
}
