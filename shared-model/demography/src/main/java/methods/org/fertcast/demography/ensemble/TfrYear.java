package org.fertcast.demography.ensemble;

/**
 * The filtered state of one population's TFR in an observed year. Changes are yearly changes of the log TFR.
 *
 * @param span the number of years since the previous observation, which this observation represents
 * @param level the log of the TFR, with the noise filtered out
 * @param levelVariance the variance of the error in {@code level}
 * @param noise the sampling variance of the log of one year's TFR
 * @param change the latest change, with its distance from the slope capped
 * @param slope an average of the capped changes over about three years
 * @param longSlope an average of the changes over about eight years
 * @param shortfall the level's average over about twenty years, less the level
 * @param roughness the recent mean absolute difference between successive changes
 * @param lowShare the share of about the last five years in which the TFR was below replacement
 */
record TfrYear(
        int year,
        int span,
        boolean settled,
        double level,
        double levelVariance,
        double noise,
        double change,
        double slope,
        double longSlope,
        double shortfall,
        double roughness,
        double lowShare,
        Timing timing) {
    /** The TFR up to which a population counts wholly as one of low fertility. */
    private static final double LOW = 2.4;

    /** The TFR from which a population counts wholly as being in or before the fertility transition. */
    private static final double HIGH = 3.2;

    /**
     * The roughness (the mean absolute difference between successive yearly changes of the log TFR) at which
     * {@link #smoothness} is 1/2. Registered data have about 0.025, modelled estimates 0.003.
     */
    private static final double SMOOTH = 0.01;

    double tfr() {
        return StrictMath.exp(level);
    }

    /**
     * Returns the degree to which the population counts as one of high fertility. It rises linearly with the TFR, from
     * 0 at low fertility to 1 in or before the fertility transition.
     */
    double high() {
        return high(tfr());
    }

    static double high(double tfr) {
        return AgeCurves.clamp((tfr - LOW) / (HIGH - LOW), 0, 1);
    }

    boolean isPastTransition() {
        return lowShare > 0.6 && tfr() < 2.5;
    }

    /** Returns the smoothness of the TFR series, from 0 for an irregular series to 1 for a straight line. */
    double smoothness() {
        return 1 / (1 + roughness * roughness / (SMOOTH * SMOOTH));
    }

    /**
     * Measures of the timing of births, computed from the rates by age. All but the cohorts' lead are in years.
     *
     * @param postponement the recent yearly rise of the mean age
     * @param width the standard deviation of the age at birth
     * @param widening the recent yearly rise of {@code width}
     * @param cohortLead how many more children the cohorts have had than this year's rates would give by their ages, as
     *     a share of the TFR, averaged over this year's births
     */
    record Timing(double postponement, double width, double widening, double cohortLead) {
        /**
         * The timing of births typical of rich countries since 1970: the mean age rises by 0.1 a year, and the age at
         * birth has a standard deviation of 5.5 years. It is assumed where the rates by age are unknown.
         */
        static final Timing USUAL = new Timing(0.1, 5.5, 0, 0);
    }
}
