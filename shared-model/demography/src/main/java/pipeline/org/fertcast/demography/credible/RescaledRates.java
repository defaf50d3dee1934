package org.fertcast.demography.credible;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Rescaled;
import org.fertcast.demography.forecast.YearlyRates;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a forecast distribution and keeps its point forecast. Its simulated paths of rates are multiplied by exp(level
 * + tilt x (age - 30)), with a level and a tilt for each year, and then held to what is possible: a rate of 1 and a TFR
 * of {@link #HIGHEST_TFR}.
 */
@Internal
public final class RescaledRates implements PredictiveDistribution, Rescaled, YearlyRates {
    public static final String FAMILY = "rescaled";

    /** The highest TFR that a path may have. It is above that of any population on record, including the Hutterites. */
    static final double HIGHEST_TFR = 12;

    static final int PIVOT = 30;
    private static final String INNER = "inner";
    private static final String INNER_FAMILY = "innerFamily";
    private static final String SHIFTS = "shifts";

    private final PredictiveDistribution inner;
    private final Parameters parameters;
    private final double[][] factors;
    private final @Nullable DrawnPaths drawn;

    private RescaledRates(PredictiveDistribution inner, Parameters parameters, @Nullable DrawnPaths drawn) {
        this.inner = inner;
        this.drawn = drawn;
        this.parameters = parameters;
        double[][] shifts = parameters.matrix(SHIFTS);
        factors = new double[inner.frame().horizon()][];
        Arrays.setAll(factors, h -> factors(inner.frame(), shifts[0][h], shifts[1][h]));
    }

    /**
     * Returns a rescaled forecast distribution that reuses simulated paths which were already drawn. It is valid only
     * with the seed of the forecast that those paths belong to.
     */
    static RescaledRates of(DrawnPaths drawn, double[] levels, double[] tilts) {
        PredictiveDistribution inner = drawn.distribution();
        return new RescaledRates(
                inner,
                Parameters.builder()
                        .put(INNER_FAMILY, inner.family())
                        .part(INNER, inner.parameters())
                        .putRounded(SHIFTS, new double[][] {levels, tilts})
                        .build(),
                drawn);
    }

    /** Returns this distribution without the cached paths, so that it can be sampled with any seed. */
    RescaledRates alone() {
        return new RescaledRates(inner, parameters, null);
    }

    public static RescaledRates read(Frame frame, Parameters parameters) {
        return new RescaledRates(
                Distributions.read(parameters.text(INNER_FAMILY), frame, parameters.part(INNER)), parameters, null);
    }

    private static double[] factors(Frame frame, double level, double tilt) {
        return frame.ages().stream()
                .mapToDouble(age -> Math.exp(level + tilt * (age - PIVOT)))
                .toArray();
    }

    private static void rescale(double[] rates, double[] factors) {
        double total = 0;
        for (int x = 0; x < rates.length; x++) {
            double rate = rates[x] * factors[x];
            rates[x] = rate < 1 ? rate : 1;
            total += rates[x];
        }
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
        Sampler paths = drawn == null ? inner.sampler(random, years) : drawn.sampler(random);
        return rates -> {
            paths.next(rates);
            for (int h = 0; h < years; h++) {
                rescale(rates[h], factors[h]);
            }
        };
    }

    @Override
    public boolean hasYearlyRates() {
        return inner instanceof YearlyRates yearly && yearly.hasYearlyRates();
    }

    @Override
    public void yearlyRates(int year, double[][] rates) {
        ((YearlyRates) inner).yearlyRates(year, rates);
        double[] schedule = new double[rates.length];
        for (int point = 0; point < rates[0].length; point++) {
            for (int x = 0; x < schedule.length; x++) {
                schedule[x] = rates[x][point];
            }
            rescale(schedule, factors[year]);
            for (int x = 0; x < schedule.length; x++) {
                rates[x][point] = schedule[x];
            }
        }
    }

    /**
     * Returns the rescaled quantile of each rate. It ignores the cap on the TFR, which affects few paths and can only
     * lower a rate.
     */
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
