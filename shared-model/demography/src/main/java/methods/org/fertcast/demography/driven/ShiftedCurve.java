package org.fertcast.demography.driven;

import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.moments.Moments;

/**
 * A base schedule that is shifted to a given mean age and scaled to a given TFR (Ediev's equation 1, with the spread
 * unchanged). The base is linear between its ages and 0 beyond them. The parameters that are forecast are the log TFR
 * and the mean age.
 */
final class ShiftedCurve implements DrivenCurve {
    static final List<String> DRIVERS = List.of("logTfr", "mab");

    private static final String BASE = "base";

    /** The limit on the shift of the mean age, in years. It is more than any population has moved in a century. */
    private static final int LONGEST_SHIFT = 8;

    private static final double HIGHEST_TFR = 12;

    /**
     * The rates of the observed age schedule that the forecast shifts in age and scales, padded with zeros at both ends
     * to leave room for the shift.
     */
    private final double[] padded;

    private final double mab;

    /**
     * Reads the stored schedule that the forecast shifts in age and scales. {@code firstAge} is the exact age that its
     * first rate stands for.
     */
    ShiftedCurve(Parameters parameters, double firstAge) {
        double[] base = parameters.vector(BASE);
        padded = new double[base.length + 2 * LONGEST_SHIFT + 1];
        System.arraycopy(base, 0, padded, LONGEST_SHIFT, base.length);
        mab = Moments.of(base, firstAge).mab();
    }

    static Parameters parameters(double[] base) {
        return Parameters.builder().put(BASE, base).build();
    }

    static double[] drivers(double[] rates, double firstAge) {
        Moments moments = Moments.of(rates, firstAge);
        return new double[] {Math.log(moments.tfr()), moments.mab()};
    }

    @Override
    public void rates(double[] drivers, double[] rates) {
        double start = LONGEST_SHIFT - Math.max(-LONGEST_SHIFT, Math.min(LONGEST_SHIFT, drivers[1] - mab));
        int whole = (int) start;
        double share = start - whole;
        double sum = 0;
        for (int x = 0; x < rates.length; x++) {
            rates[x] = (1 - share) * padded[whole + x] + share * padded[whole + x + 1];
            sum += rates[x];
        }
        double scale = sum > 0 ? Math.min(HIGHEST_TFR, Math.exp(drivers[0])) / sum : 0;
        for (int x = 0; x < rates.length; x++) {
            rates[x] *= scale;
        }
    }
}
