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
import org.fertcast.demography.functional.Decomposition;
import org.fertcast.demography.numeric.Vectors;

/**
 * The method of Lee and Carter (1992): one principal component of the unsmoothed rates, whose index is a random walk
 * with drift. The component has unit length and its largest element is positive. Its elements change sign with age, so
 * scaling them to sum to 1 would be unstable. The forecast errors come from the index's steps, its estimated drift, and
 * the residuals. The residuals are white noise if the forecast starts from the fitted rates, and a random walk if it
 * starts from the observed rates.
 */
final class LeeCarter implements Method {
    @Override
    public String id() {
        return "lee-carter";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return "One age pattern of change, whose index goes on at its average pace.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(BoxCoxSetting.withDefault("0.4"), JumpOffSetting.withDefault("observed"));
    }

    @Override
    public void check(Settings settings) {
        BoxCoxSetting.lambda(settings);
        JumpOffSetting.isObserved(settings);
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return 10;
    }

    @Override
    public Estimate fit(Training training) {
        double lambda = BoxCoxSetting.lambda(training.settings());
        boolean observed = JumpOffSetting.isObserved(training.settings());
        Transform transform = Transform.boxCox(lambda);
        double[][] curves = transform.apply(training.rates().toArray());
        Decomposition parts = Decomposition.classical(curves, 1);
        boolean varies = parts.components().length > 0;
        double[] index = varies ? parts.scores()[0] : new double[curves.length];
        int steps = curves.length - 1;
        double drift = (index[steps] - index[0]) / steps;
        double squares = IntStream.range(0, steps)
                .mapToDouble(t -> index[t + 1] - index[t] - drift)
                .map(step -> step * step)
                .sum();
        double[][] remainder = observed ? changes(parts.residuals()) : parts.residuals();
        return Estimate.of(Parameters.builder()
                .put("lambda", lambda)
                .put("observed", observed ? 1 : 0)
                .put("level", observed ? curves[steps] : parts.fitted(steps))
                .put("component", varies ? parts.components()[0] : new double[curves[0].length])
                .putRounded("index", new double[][] {index})
                .put("drift", drift)
                .put("deviation", Math.sqrt(squares / (steps - 1)))
                .putRounded(
                        "remainder",
                        Loadings.of(remainder, transform, training.rates().row(training.origin())))
                .build());
    }

    @Override
    public PredictiveDistribution project(Parameters fit, Frame frame) {
        double[] horizons =
                IntStream.rangeClosed(1, frame.horizon()).asDoubleStream().toArray();
        double[] component = fit.vector("component");
        double[][] step = {Vectors.scaled(fit.number("deviation"), component)};
        double[][] remainder = fit.matrix("remainder");
        int steps = fit.vector("index").length - 1;
        return GaussianRates.builder(frame, Transform.boxCox(fit.number("lambda")))
                .level(fit.vector("level"))
                .trend(Vectors.scaled(fit.number("drift"), horizons), component)
                .add(ErrorTerm.randomWalk(step))
                .add(ErrorTerm.oneOff(step, Vectors.scaled(1 / Math.sqrt(steps), horizons)))
                .add(fit.integer("observed") == 1 ? ErrorTerm.randomWalk(remainder) : ErrorTerm.noise(remainder))
                .build();
    }

    private static double[][] changes(double[][] rows) {
        double[][] changes = new double[rows.length - 1][];
        Arrays.setAll(changes, t -> Vectors.difference(rows[t + 1], rows[t]));
        return changes;
    }
}
