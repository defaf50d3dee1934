package org.fertcast.demography.driven;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.model.Schedules;

/**
 * Fits Schmertmann's quadratic spline to each year, and forecasts its parameters as time series (Schmertmann 2003,
 * section 5). The peak rate R and the years H - P from the peak to half decline are forecast as logarithms, so that
 * every path gives a valid curve.
 */
public final class QuadraticSplineMethod implements Method {
    @Override
    public String id() {
        return "quadratic-spline";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return "Forecasts the height and the ages of onset, peak and half decline of Schmertmann's spline.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(SeriesSetting.withDefault("ets"), Misfit.JUMP_OFF);
    }

    @Override
    public void check(Settings settings) {
        SeriesSetting.check(settings);
        Misfit.persists(settings);
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return 10;
    }

    @Override
    public Estimate fit(Training training) {
        double[][] rates = YearsWithBirths.of(training, this);
        Range ages = training.rates().ages().range();
        AgeDefinition definition = training.history().population().definition();
        double[][] drivers = Arrays.stream(rates)
                .map(year -> drivers(Schedules.single(ages, definition, year), training.memo()))
                .toArray(double[][]::new);
        DrivenCurve curve = new SplineCurve(definition.exactAge(ages.first()));
        return new Estimate(
                DrivenRates.parameters(
                        Parameters.NONE,
                        Drivers.fit(SplineCurve.DRIVERS, drivers, SeriesSetting.fitter(training.settings())),
                        Misfit.of(rates, drivers, curve, Misfit.persists(training.settings()))),
                YearsWithBirths.notices(training, rates));
    }

    @Override
    public PredictiveDistribution project(Parameters fit, Frame frame) {
        return new DrivenRates(DrivenRates.SPLINE, frame, fit);
    }

    private static double[] drivers(Schedule schedule, Memo memo) {
        Digest key = new Digest()
                .add("spline drivers")
                .add(new double[] {schedule.midAge(0)})
                .add(schedule.rates());
        return memo.get(
                        key,
                        () -> Parameters.builder()
                                .put("drivers", SplineCurve.drivers(QuadraticSpline.of(QuadraticSpline.fit(schedule))))
                                .build())
                .vector("drivers");
    }
}
