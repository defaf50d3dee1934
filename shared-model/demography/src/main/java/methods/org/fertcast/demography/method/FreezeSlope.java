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
 * Each rate follows its recent slope for some years and then stays (Myrskylä, Goldstein and Cheng 2013, as Hilton et
 * al. 2019 describe it). The rate is a + K b, where a is the last rate and b the slope between the window's ends. The
 * index K is a random walk with drift 1, whose variance s^2 is pooled over populations. With D = min(h, trend years)
 * and m steps in the window, a rate's variance is b^2 (h s^2 + D^2 s^2 / m).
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
     * Collects the random part of the yearly changes in the time index K, where each rate is its last value plus K
     * times its recent slope. Every population whose data end within the slope's window of years before the forecast's
     * origin contributes its own last years.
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
