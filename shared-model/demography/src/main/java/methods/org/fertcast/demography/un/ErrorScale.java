package org.fertcast.demography.un;

/**
 * The standard deviation of the TFR's change around its expected change during the fertility decline (phase II), as a
 * function of the TFR. It is highest at one TFR and falls linearly on both sides.
 *
 * @param top the standard deviation σ₀ at the peak
 * @param above the slope a above the peak
 * @param below the slope b below the peak
 * @param peak the TFR S at which the standard deviation peaks
 */
record ErrorScale(double top, double above, double below, double peak) {
    private static final double LEAST = 0.04;

    double at(double tfr) {
        double sd = tfr > peak ? top - above * (tfr - peak) : top - below * (peak - tfr);
        return sd > LEAST ? sd : LEAST;
    }
}
