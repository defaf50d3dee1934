package org.fertcast.demography.method;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.ErrorTerm;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.forecast.Transform;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.numeric.Vectors;

/**
 * Forecasts that each rate follows its recent slope for {@code trend-years} years and then stays constant (Myrskylä,
 * Goldstein and Cheng 2013, as Hilton et al. 2019 describe it). The rate is a + K b, where a is the last observed rate
 * and b is its mean yearly change over the last m years. The time index K is a random walk with drift 1 during the
 * trend, and the variance s^2 of its steps is pooled over populations. At horizon h, a rate's variance is b^2 (h s^2 +
 * D^2 s^2 / m), where D = min(h, trend-years).
 */
final class FreezeSlope implements Method {
    private static final String WINDOW = "window";
    private static final String TREND_YEARS = "trend-years";

    @Override
    public String id() {
        return "freeze-slope";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return "Each rate follows its slope of the last five years for five more, and then stays.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                new Setting(WINDOW, "5", "The years from whose first and last the slope is taken."),
                new Setting(TREND_YEARS, "5", "The years for which the slope goes on."));
    }

    @Override
    public void check(Settings settings) {
        yearsNeeded(settings);
        trendYears(settings);
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return settings.integer(WINDOW, 3, 50);
    }

    @Override
    public boolean isPooled() {
        return true;
    }

    /**
     * Collects from all populations the random steps of the time index K, in the model where each rate is its last
     * value plus K times its recent slope. With w the setting {@code window}, a population contributes the steps within
     * its last w years, provided that its data end less than w years before the forecast's origin.
     */
    @Override
    public Parameters learn(Pool pool) {
        int window = yearsNeeded(pool.settings());
        double[] shocks = pool.countedOnce().stream()
                .map(History::rates)
                .filter(rates -> rates.years().size() >= window && rates.lastYear() > pool.origin() - window)
                .flatMapToDouble(rates -> Arrays.stream(shocks(rates, window - 1)))
                .toArray();
        return Parameters.builder().put("shocks", shocks).build();
    }

    @Override
    public Estimate fit(Training training) {
        int steps = yearsNeeded(training.settings()) - 1;
        double[] pooled = training.learnt().vector("shocks");
        double[] shocks = pooled.length > 0 ? pooled : shocks(training.rates(), steps);
        // A shock is a year's change in the rates, as a multiple of their average yearly change, less 1. So each
        // population's shocks sum to 0, and there is no mean to take out.
        double variance = shocks.length == 0 ? 0 : Vectors.dot(shocks, shocks) / (shocks.length - 1);
        Parameters fit = Parameters.builder()
                .put("level", training.rates().row(training.origin()))
                .put("slope", slope(training.rates(), steps))
                .put("variance", variance)
                .put("populations", (double) shocks.length / steps)
                .put("steps", steps)
                .put(TREND_YEARS, trendYears(training.settings()))
                .build();
        return new Estimate(fit, List.of(MethodNotice.FREEZE_SLOPE_NARROW_BANDS.with()));
    }

    @Override
    public PredictiveDistribution project(Parameters fit, Frame frame) {
        double[] slope = fit.vector("slope");
        double[] index = new double[frame.horizon()];
        Arrays.setAll(index, h -> Math.min(h + 1, fit.integer(TREND_YEARS)));
        double[][] loading = {Vectors.scaled(Math.sqrt(fit.number("variance")), slope)};
        return GaussianRates.builder(frame, Transform.IDENTITY)
                .level(fit.vector("level"))
                .trend(index, slope)
                .add(ErrorTerm.randomWalk(loading))
                .add(ErrorTerm.oneOff(loading, Vectors.scaled(1 / Math.sqrt(fit.number("steps")), index)))
                .build();
    }

    private static int trendYears(Settings settings) {
        return settings.integer(TREND_YEARS, 0, 100);
    }

    private static double[] slope(Surface rates, int steps) {
        int last = rates.lastYear();
        return Vectors.scaled(1.0 / steps, Vectors.difference(rates.row(last), rates.row(last - steps)));
    }

    /**
     * Returns for each of the last {@code steps} years the change in the rates as a multiple of their average yearly
     * change (by least squares over the ages), less 1. These are the random steps of the model's time index K. The
     * result is empty if every age's average change is 0.
     */
    private static double[] shocks(Surface rates, int steps) {
        double[] slope = slope(rates, steps);
        double norm = Vectors.dot(slope, slope);
        return IntStream.range(0, norm > 0 ? steps : 0)
                .map(back -> rates.lastYear() - back)
                .mapToDouble(year ->
                        Vectors.dot(slope, Vectors.difference(rates.row(year), rates.row(year - 1))) / norm - 1)
                .toArray();
    }
}
