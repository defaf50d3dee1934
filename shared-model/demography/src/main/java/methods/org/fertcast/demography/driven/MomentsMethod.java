package org.fertcast.demography.driven;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.numeric.Vectors;

/**
 * Forecasts the TFR and the mean age at birth, and shifts and scales the last observed age schedule to match them, as
 * Ediev (section 4) advises. Each age's error around that schedule is a random walk. Its steps are estimated from how
 * far each past year's rates were from the previous year's, shifted and scaled to the same mean age and TFR.
 */
public final class MomentsMethod implements Method {
    @Override
    public String id() {
        return "moments";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return "Forecasts total fertility and the mean age, and moves the last schedule to match.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(SeriesSetting.withDefault("ets"));
    }

    @Override
    public void check(Settings settings) {
        SeriesSetting.check(settings);
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return 10;
    }

    @Override
    public Estimate fit(Training training) {
        double[][] rates = YearsWithBirths.of(training, this);
        double firstAge = training.history()
                .population()
                .definition()
                .exactAge(training.rates().ages().firstAge());
        double[][] drivers = Arrays.stream(rates)
                .map(year -> ShiftedCurve.drivers(year, firstAge))
                .toArray(double[][]::new);
        double[][] shocks = new double[rates.length - 1][];
        double[] moved = new double[rates[0].length];
        for (int t = 0; t < shocks.length; t++) {
            new ShiftedCurve(ShiftedCurve.parameters(rates[t]), firstAge).rates(drivers[t + 1], moved);
            shocks[t] = Vectors.difference(rates[t + 1], moved);
        }
        return new Estimate(
                DrivenRates.parameters(
                        ShiftedCurve.parameters(rates[rates.length - 1]),
                        Drivers.fit(ShiftedCurve.DRIVERS, drivers, SeriesSetting.fitter(training.settings())),
                        Misfit.of(new double[moved.length], 1, shocks)),
                YearsWithBirths.notices(training, rates));
    }

    @Override
    public PredictiveDistribution project(Parameters fit, Frame frame) {
        return new DrivenRates(DrivenRates.SHIFT, frame, fit);
    }
}
