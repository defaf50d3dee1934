package org.fertcast.demography.method;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Setting;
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
import org.fertcast.demography.numeric.Vectors;

/**
 * A random walk at each age, with or without drift (Shang 2012, section 3.2). With m yearly changes, the variance at
 * horizon h is h s^2, plus h^2 s^2 / m for an estimated drift. The ages' steps are correlated as they were in the past.
 */
final class RandomWalk implements Method {
    private final boolean drifts;

    RandomWalk(boolean drifts) {
        this.drifts = drifts;
    }

    @Override
    public String id() {
        return drifts ? "rw-drift" : "rw";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return drifts
                ? "Each rate goes on changing by its average yearly change."
                : "Each rate stays at its last value: the baseline to beat.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(BoxCoxSetting.withDefault("1"));
    }

    @Override
    public void check(Settings settings) {
        BoxCoxSetting.lambda(settings);
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return 3;
    }

    @Override
    public Estimate fit(Training training) {
        double lambda = BoxCoxSetting.lambda(training.settings());
        Transform transform = Transform.boxCox(lambda);
        double[][] values = transform.apply(training.rates().toArray());
        int count = values.length - 1;
        double[] drift = Vectors.scaled(drifts ? 1.0 / count : 0, Vectors.difference(values[count], values[0]));
        double[][] steps = new double[count][];
        Arrays.setAll(steps, t -> Vectors.difference(Vectors.difference(values[t + 1], values[t]), drift));
        double[] slopes = Arrays.stream(training.rates().row(training.origin()))
                .map(transform::slope)
                .toArray();
        Parameters.Builder fit = Parameters.builder()
                .put("lambda", lambda)
                .put("level", values[count])
                .putRounded("loadings", Loadings.of(steps, drifts ? count - 1 : count, slopes, Loadings.DEFAULT_RANK));
        if (drifts) {
            fit.put("drift", drift).put("steps", count);
        }
        return Estimate.of(fit.build());
    }

    @Override
    public PredictiveDistribution project(Parameters fit, Frame frame) {
        double[][] loadings = fit.matrix("loadings");
        GaussianRates.Builder rates = GaussianRates.builder(frame, Transform.boxCox(fit.number("lambda")))
                .level(fit.vector("level"))
                .add(ErrorTerm.randomWalk(loadings));
        if (drifts) {
            double[] horizons =
                    IntStream.rangeClosed(1, frame.horizon()).asDoubleStream().toArray();
            rates.trend(horizons, fit.vector("drift"))
                    .add(ErrorTerm.oneOff(loadings, Vectors.scaled(1 / Math.sqrt(fit.number("steps")), horizons)));
        }
        return rates.build();
    }
}
