package org.fertcast.demography.region;

import org.fertcast.demography.core.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * Applies the user's own future numbers of women to one split, which divides a group of sibling regions into two sides.
 * Either both sides have given numbers, which fix their ratio, or only the first side has, and the second gets the
 * rest. After the last given year the projected ratio applies again, times the factor by which the given ratio differed
 * from it in the same cohort.
 */
final class GivenShare {
    /**
     * On a simulated path where the women that the user gave for one group of regions would use up the total that it
     * shares with a second group, the second still keeps this fraction of its share in the point forecast.
     */
    private static final double LEAST_REST = 0.1;
    /**
     * The least share that either of two groups of regions can have of their combined women. It keeps the ratio between
     * the groups finite and positive.
     */
    private static final double LEAST_SHARE = 1e-7;

    private static final String RATIOS = "ratios";
    private static final String FIRST = "first";

    /**
     * Whether the user gave future numbers of women only for the first of two groups of regions, so that the second
     * group gets the rest of their total.
     */
    private final boolean firstOnly;
    /**
     * What the user gave for two groups of regions, as {@code [h - 1][age]}: the number of women in the first group if
     * {@link #firstOnly}, and otherwise the ratio of the first group's women to the second's.
     */
    private final double[][] given;
    /** The number of years after the origin in which the numbers of women that the user gave are applied. */
    private final int years;
    /**
     * The point forecast of the ratio of women between two groups of regions, first to second, as {@code [h - 1][age]}.
     */
    private final double[][] central;

    /**
     * Computes the point forecast of the ratio of women between two groups of regions, using the numbers that the user
     * gave.
     *
     * @param projected the ratios that would hold if the user had given no numbers
     * @param women both groups' women together in the point forecast, for as many years as they are known
     */
    GivenShare(Parameters stored, double[][] projected, double[][] women) {
        firstOnly = stored.has(FIRST);
        given = stored.matrix(firstOnly ? FIRST : RATIOS);
        years = Math.min(given.length, firstOnly ? women.length : projected.length);
        central = new double[projected.length][projected[0].length];
        for (int h = 0; h < central.length; h++) {
            for (int x = 0; x < central[h].length; x++) {
                if (h < years) {
                    central[h][x] = firstOnly ? ratio(given[h][x], women[h][x], 0) : given[h][x];
                } else {
                    int then = ageInLastGivenYear(h, x);
                    central[h][x] =
                            projected[h][x] * (years == 0 ? 1 : central[years - 1][then] / projected[years - 1][then]);
                }
            }
        }
    }

    /**
     * Returns the stored form of the future numbers of women that the user gave for two groups of sibling regions.
     * Those of the second group are used only if they cover as many years as those of the first.
     */
    static Parameters stored(double[][] first, double[][] second) {
        if (second.length < first.length) {
            return Parameters.builder().putRounded(FIRST, first).build();
        }
        double[][] ratios = new double[first.length][first[0].length];
        for (int h = 0; h < ratios.length; h++) {
            for (int x = 0; x < ratios[h].length; x++) {
                ratios[h][x] = ratio(first[h][x], first[h][x] + second[h][x], 0);
            }
        }
        return Parameters.builder().putRounded(RATIOS, ratios).build();
    }

    /**
     * Returns the point forecast of the ratio of women between two groups of regions, as {@code [h - 1][age]}. The
     * array is not a copy, so do not change it.
     */
    double[][] central() {
        return central;
    }

    /**
     * Returns first / (both - first), after limiting {@code first} so that the remainder is at least the share
     * {@code leastRest} of {@code both}.
     */
    private static double ratio(double first, double both, double leastRest) {
        double share =
                Math.max(LEAST_SHARE, Math.min(both > 0 ? first / both : 0.5, 1 - Math.max(LEAST_SHARE, leastRest)));
        return share / (1 - share);
    }

    /**
     * Returns the age index that a cohort had in the last year for which the user gave numbers of women. A cohort that
     * reaches the youngest age only later is mapped to that age.
     */
    private int ageInLastGivenYear(int h, int age) {
        return Math.max(0, age - (h - years + 1));
    }

    /**
     * Replaces the projected ratio of women between two groups of regions by the one that follows from the user's own
     * numbers, on one batch of simulated paths. Call it for one year after another.
     */
    final class Paths {
        /**
         * The ratio of women between two groups of regions that the user's numbers imply, divided by the projected
         * ratio, in the last year of those numbers, as {@code [age][path]}.
         */
        private final float[][] factors = new float[central[0].length][Shocks.BATCH];

        /**
         * Overwrites each path's projected ratio of women between two groups of regions, for one year and age, with the
         * ratio that follows from the user's own numbers.
         *
         * @param women both groups' women together on each path; null where only rates are drawn
         */
        void apply(int h, int age, float[] ratios, float @Nullable [] women) {
            if (h >= years) {
                if (years > 0) {
                    PathArithmetic.multiply(ratios, factors[ageInLastGivenYear(h, age)]);
                }
                return;
            }
            double leastRest = LEAST_REST / (1 + central[h][age]);
            for (int i = 0; i < ratios.length; i++) {
                float fixed = (float)
                        (firstOnly && women != null ? ratio(given[h][age], women[i], leastRest) : central[h][age]);
                factors[age][i] = fixed / ratios[i];
                ratios[i] = fixed;
            }
        }
    }
}
