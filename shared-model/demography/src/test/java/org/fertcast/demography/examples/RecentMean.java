package org.fertcast.demography.examples;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.forecast.ErrorTerm;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.Loadings;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.forecast.Transform;

/**
 * An example of adding a method. The square root of each rate is forecast to stay at its mean of the last three years,
 * with random steps like those of the past. One line in {@code Methods} would make the method available to the
 * commands, the services and the contract tests.
 */
final class RecentMean implements Method {
    private static final int YEARS = 3;

    @Override
    public String id() {
        return "recent-mean";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return "Each rate stays at its level of the last three years.";
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return YEARS;
    }

    /**
     * Fits the method to rates that have no gaps, are by single age and end at the origin. Only the returned parameters
     * are stored.
     */
    @Override
    public Estimate fit(Training training) {
        double[][] roots = Transform.SQRT.apply(training.rates().toArray());
        double[] level = new double[roots[0].length];
        Arrays.setAll(
                level,
                age -> Arrays.stream(roots, roots.length - YEARS, roots.length)
                        .mapToDouble(year -> year[age] / YEARS)
                        .sum());
        double[][] steps = IntStream.range(1, roots.length)
                .mapToObj(year -> IntStream.range(0, level.length)
                        .mapToDouble(age -> roots[year][age] - roots[year - 1][age])
                        .toArray())
                .toArray(double[][]::new);
        // Each year's random step is a sum of a few age patterns, estimated from the past yearly changes, each times a
        // random number. This makes the forecast errors correlated across ages. The bands of summary measures such as
        // the TFR depend on that correlation.
        double[][] loadings =
                Loadings.of(steps, Transform.SQRT, training.rates().row(training.origin()));
        return Estimate.of(Parameters.builder()
                .put("level", level)
                .put("loadings", loadings)
                .build());
    }

    /**
     * Builds the forecast from the parameters alone. This runs in a different service from the fit, without the data.
     */
    @Override
    public PredictiveDistribution project(Parameters fit, Frame frame) {
        return GaussianRates.builder(frame, Transform.SQRT)
                .level(fit.vector("level"))
                .add(ErrorTerm.randomWalk(fit.matrix("loadings")))
                .build();
    }
}
