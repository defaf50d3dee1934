package org.fertcast.demography.ensemble;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;

/**
 * The forecast of one population's TFR in each of the next {@link #YEARS} years. For the first 20 years it comes from
 * {@link TfrRegression}, and its errors are scaled by a factor learnt from past forecasts. After that it follows
 * {@link TfrDynamics} towards a long-run TFR, and the factor fades to 1. The errors then also include the uncertainty
 * of the long-run TFR, which is estimated and itself follows a random walk. With a small pool or none, the errors come
 * in part or in whole from {@link LoneTfrErrors}.
 *
 * @param tfr the median TFR in each year
 * @param deviations the standard deviation in each year, relative to the TFR and without that year's sampling noise
 * @param timing the standard deviation that is due to the unknown speed of a fertility transition alone
 * @param start the standard deviation that is due to errors in the level and the trend at the origin alone, which a
 *     path draws once. It is 0 with a large pool, and in fits of the method's version 3.
 * @param known the number of years after the origin that are known by totals. The medians count from the origin, and
 *     the standard deviations from the last of those years.
 */
@SuppressWarnings("ArrayRecordComponent") // The record is internal and never compared.
record TfrForecast(double[] tfr, double[] deviations, double[] timing, double[] start, int known) {
    static final int YEARS = 100;

    private static final String START = "start";
    private static final String KNOWN = "known";

    /**
     * The errors' standard deviation is a prior guess times a calibration factor learnt from past forecasts. Beyond the
     * longest learnt horizon, 20 years, the log of that factor is multiplied by this number each year.
     */
    private static final double FADING = 0.97;

    /**
     * Beyond the regression's longest horizon, 20 years, the slope of the log TFR returns to the yearly change that is
     * usual at that TFR. The gap between the two is multiplied by this factor each year.
     */
    private static final double DAMPING = 0.7;

    /** The bend after 20 years is smoothed from this many years before it, with a kernel of variance ROUNDS / 2. */
    private static final int ROUNDED_YEARS = 10;

    private static final int ROUNDS = 8;

    /**
     * Forecasts the TFR from the last year of data. {@code noise} is a variance to add to each year's log TFR, for
     * sampling noise that the forecast of the rates by age does not already include.
     */
    static TfrForecast of(TfrHistory series, TfrRegression regression, TfrErrors errors, double noise) {
        TfrYear now = series.last();
        TfrOrigin origin = regression.origin(now);
        TfrDynamics dynamics = origin.dynamics();
        int last = Horizon.LAST.years();
        double[] logs = Horizon.yearly(
                horizon -> (regression.forecast(origin, horizon) - now.level()) / horizon.reach(), YEARS);
        for (int h = 0; h < last; h++) {
            logs[h] = now.level() + logs[h] * new Horizon(h + 1).reach();
        }
        double momentum = logs[last - 1] - logs[last - 2] - dynamics.drift(logs[last - 2]);
        System.arraycopy(
                dynamics.path(logs[last - 1], momentum, DAMPING, 1, YEARS - last), 0, logs, last, YEARS - last);
        roundOff(logs, last);
        double[] factors = errors.logFactors(origin, YEARS);
        double[] timing = TfrErrors.timing(origin, YEARS);
        double[] deviations = new double[YEARS];
        double[] start = new double[YEARS];
        double share = errors.loneShare(now);
        LoneTfrErrors lone = share > 0 ? LoneTfrErrors.of(series, regression) : LoneTfrErrors.USUAL;
        double lasting = 0;
        for (int h = 0; h < YEARS; h++) {
            int beyond = Math.max(0, h + 1 - last);
            double factor = StrictMath.exp(factors[h] * StrictMath.pow(FADING, beyond));
            int years = Math.min(h + 1, last);
            double pooled = factor * TfrErrors.swings(origin, years);
            double swings = (1 - share) * pooled * pooled + share * (lone.shocks(years) + lone.trend(years));
            double estimate = dynamics.longRunError() * (1 - StrictMath.pow(1 - TfrDynamics.PULL, beyond));
            double longRun = beyond * errors.levelShock() * errors.levelShock() + estimate * estimate;
            lasting = Math.max(lasting, swings + longRun);
            timing[h] *= (1 - share) * factor + share;
            start[h] = Math.sqrt(share * (now.levelVariance() + lone.trend(years)));
            deviations[h] = Math.sqrt(lasting + timing[h] * timing[h] + now.levelVariance() + noise);
        }
        roundOff(deviations, last);
        roundOff(start, last);
        return new TfrForecast(Arrays.stream(logs).map(StrictMath::exp).toArray(), deviations, timing, start, 0);
    }

    /** Smooths the bend where the regression hands over to the long run, by repeated averaging with the neighbours. */
    private static void roundOff(double[] values, int bend) {
        for (int round = 0; round < ROUNDS; round++) {
            double[] before = values.clone();
            for (int h = bend - ROUNDED_YEARS; h < YEARS - 1; h++) {
                // The averaging sets in gradually, or its start would be a bend of its own.
                double onset = Math.min(1, (h - bend + ROUNDED_YEARS) / (ROUNDED_YEARS - 1.0));
                values[h] += onset * onset * (before[h - 1] - 2 * before[h] + before[h + 1]) / 4;
            }
        }
    }

    /** Returns this forecast as the continuation of the TFRs that are known for the first years after the origin. */
    TfrForecast after(double[] first) {
        double[] all = Arrays.copyOf(first, YEARS);
        System.arraycopy(tfr, 0, all, first.length, YEARS - first.length);
        return new TfrForecast(all, deviations, timing, start, first.length);
    }

    static TfrForecast read(Parameters stored) {
        double[] start = stored.has(START) ? stored.vector(START) : new double[YEARS];
        return new TfrForecast(
                stored.vector("median"),
                stored.vector("deviations"),
                stored.vector("timing"),
                start,
                stored.has(KNOWN) ? stored.integer(KNOWN) : 0);
    }

    Parameters parameters() {
        Parameters.Builder stored = Parameters.builder()
                .put(KNOWN, known)
                .putRounded("median", new double[][] {tfr})
                .putRounded("deviations", new double[][] {deviations})
                .putRounded("timing", new double[][] {timing});
        return (start[0] > 0 ? stored.putRounded(START, new double[][] {start}) : stored).build();
    }
}
