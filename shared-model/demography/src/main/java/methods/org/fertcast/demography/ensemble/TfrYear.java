package org.fertcast.demography.ensemble;

/**
 * What is known of one population's total fertility in a year in which it was observed. Changes are yearly, in logs.
 *
 * @param span the years since the observation before, which this one stands for
 * @param level the log of the TFR, with the noise filtered out
 * @param levelVariance of the error in that
 * @param noise the variance of chance in the log of one year's TFR
 * @param change the last one, with a surprise cut to the usual size
 * @param slope an average of such changes, over about three years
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
    /** From 0 up to the first of these TFRs to 1 from the second, a population counts as in transition. */
    private static final double LOW = 2.4;

    private static final double HIGH = 3.2;

    /** The roughness at which a series counts as half smooth. Registers have about 0.025, modelled estimates 0.003. */
    private static final double SMOOTH = 0.01;

    double tfr() {
        return StrictMath.exp(level);
    }

    /** From 0 at low fertility to 1 in or before the transition. */
    double high() {
        return high(tfr());
    }

    static double high(double tfr) {
        return AgeCurves.clamp((tfr - LOW) / (HIGH - LOW), 0, 1);
    }

    boolean isPastTransition() {
        return lowShare > 0.6 && tfr() < 2.5;
    }

    /** From 0 for a ragged series to 1 for a straight line. */
    double smoothness() {
        return 1 / (1 + roughness * roughness / (SMOOTH * SMOOTH));
    }

    /**
     * What the ages say about the timing of births, in years.
     *
     * @param postponement the recent yearly rise of the mean age
     * @param width the standard deviation of the age at birth
     * @param widening its recent yearly rise
     * @param cohortLead how many more children the cohorts have had than this year's rates would give by their ages, as
     *     a share of the TFR, averaged over this year's births
     */
    record Timing(double postponement, double width, double widening, double cohortLead) {
        /** As in rich countries since 1970. It stands in where the ages are unknown. */
        static final Timing USUAL = new Timing(0.1, 5.5, 0, 0);
    }
}
