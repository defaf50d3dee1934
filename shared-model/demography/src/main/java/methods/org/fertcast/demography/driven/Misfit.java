package org.fertcast.demography.driven;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.forecast.Loadings;
import org.fertcast.demography.numeric.Vectors;

/** Models a fitted curve's residuals at each age as a first-order autoregression, with one coefficient for all ages. */
final class Misfit {
    static final Setting JUMP_OFF = new Setting(
            "jump-off",
            "observed",
            "observed: the last year's misfit fades as misfits did before. fitted: it is dropped.");

    static final String LAST = "last";
    static final String PERSISTENCE = "persistence";
    static final String LOADINGS = "loadings";

    private static final int RANK = 4;

    private Misfit() {}

    static boolean persists(Settings settings) {
        return settings.choice(JUMP_OFF.name(), "observed", "fitted").equals("observed");
    }

    /**
     * Fits the autoregression of the residuals around an age curve, given the rates {@code [year][age]} and the curve's
     * fitted parameters {@code [year][parameter]}.
     */
    static Parameters of(double[][] rates, double[][] drivers, DrivenCurve curve, boolean persists) {
        double[][] misfits = new double[rates.length][];
        double[] fitted = new double[rates[0].length];
        double products = 0;
        double squares = 0;
        for (int t = 0; t < rates.length; t++) {
            curve.rates(drivers[t], fitted);
            misfits[t] = Vectors.difference(rates[t], fitted);
            if (t > 0) {
                products += Vectors.dot(misfits[t - 1], misfits[t]);
                squares += Vectors.dot(misfits[t - 1], misfits[t - 1]);
            }
        }
        double persistence = persists && products > 0 ? Math.min(1, products / squares) : 0;
        double[][] shocks = new double[rates.length - 1][];
        Arrays.setAll(shocks, t -> Vectors.difference(misfits[t + 1], Vectors.scaled(persistence, misfits[t])));
        return of(misfits[rates.length - 1], persistence, shocks);
    }

    static Parameters of(double[] last, double persistence, double[][] shocks) {
        return Parameters.builder()
                .put(LAST, last)
                .put(PERSISTENCE, persistence)
                .putRounded(LOADINGS, Loadings.of(shocks, shocks.length, Vectors.filled(last.length, 1), RANK))
                .build();
    }
}
