package org.fertcast.demography.un;

/**
 * The sd of phase II's errors by the level of TFR: a tent with its top at one level.
 *
 * @param top σ₀
 * @param above the slope a above the peak
 * @param below the slope b below it
 * @param peak the level S
 */
record ErrorScale(double top, double above, double below, double peak) {
    private static final double LEAST = 0.04;

    double at(double tfr) {
        double sd = tfr > peak ? top - above * (tfr - peak) : top - below * (peak - tfr);
        return sd > LEAST ? sd : LEAST;
    }
}
