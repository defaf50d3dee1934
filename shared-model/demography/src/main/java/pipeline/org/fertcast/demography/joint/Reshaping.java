package org.fertcast.demography.joint;

import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;

/**
 * How a forecast under the user's targets differs from the model's own, year by year. The TFR is multiplied by a
 * factor, and the mean age is shifted. For both measures, two more factors stretch the distances of the simulated paths
 * below and above the point forecast. Factors are kept as logs, so all zeros change nothing.
 *
 * @param tfr the three yearly series that adjust the TFR
 * @param mab the three yearly series that adjust the mean age, whose shift is in years
 */
@Internal
public record Reshaping(Parameters tfr, Parameters mab) {
    /**
     * The number of years in each yearly series of adjustments to the TFR or the mean age. It is enough for any
     * horizon.
     */
    public static final int YEARS = 100;

    public static final String CENTRE = "centre";
    public static final String BELOW = "below";
    public static final String ABOVE = "above";

    public static Parameters curves(double[] centre, double[] below, double[] above) {
        return Parameters.builder()
                .put(CENTRE, centre)
                .put(BELOW, below)
                .put(ABOVE, above)
                .build();
    }

    public static Reshaping read(Parameters stored) {
        return new Reshaping(stored.part("tfr"), stored.part("mab"));
    }

    public Parameters parameters() {
        return Parameters.builder().part("tfr", tfr).part("mab", mab).build();
    }
}
