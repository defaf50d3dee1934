package org.fertcast.demography.region;

import org.fertcast.demography.core.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * Applies the user's own women to one split, which divides a group of sibling parts into two sides. Either both sides
 * have given women, which fix their ratio, or only the first side has, and the second gets the rest. After the last
 * given year the projected ratio applies again, times the factor by which the given ratio differed from it in the same
 * cohort.
 */
final class GivenShare {
    /**
     * On a path where the given women would use up those of the whole, the second side still keeps this fraction of its
     * share in the point forecast.
     */
    private static final double LEAST_REST = 0.1;
    /**
     * The least share of the women that either side of a split can have, which keeps their ratio finite and positive.
     */
    private static final double LEAST_SHARE = 1e-7;

    private static final String RATIOS = "ratios";
    private static final String FIRST = "first";

    /**
     * Whether the user gave women only for the first of the split's two sides, so that the second side gets the rest.
     */
    private final boolean firstOnly;
    /**
     * The given values, as {@code [h - 1][age]}: the women of the split's first side if {@link #firstOnly}, and
     * otherwise the ratio of the first side's women to those of the second.
     */
    private final double[][] given;
    /** The number of years in which the given women apply. */
    private final int years;
    /** The ratio of the first side's women to the second's in the point forecast, as {@code [h - 1][age]}. */
    private final double[][] central;

    /**
     * Computes the ratio of the two sides' women in the point forecast.
     *
     * @param projected the ratios that the split would have with no given women
     * @param women both sides' women together in the point forecast, for as many years as they are known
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
     * Returns the stored form of the women given for the two sides of a split. The women of the second side are used
     * only if they cover as many years as those of the first.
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
     * Returns the ratio of the two sides' women in the point forecast, as {@code [h - 1][age]}. The array is shared, so
     * do not change it.
     */
    double[][] central() {
        return central;
    }

    /** Returns first / (both - first), where the second side keeps at least the given share of both. */
    private static double ratio(double first, double both, double leastRest) {
        double share =
                Math.max(LEAST_SHARE, Math.min(both > 0 ? first / both : 0.5, 1 - Math.max(LEAST_SHARE, leastRest)));
        return share / (1 - share);
    }

    /**
     * Returns the age index that a cohort had in the last year with given women. A cohort that enters later is mapped
     * to the youngest age.
     */
    private int ageInLastGivenYear(int h, int age) {
        return Math.max(0, age - (h - years + 1));
    }

    /** Applies the given women to one batch of paths. Call it for one year after another. */
    final class Paths {
        /** The given ratio over the projected one in the last given year, as {@code [age][path]}. */
        private final float[][] factors = new float[central[0].length][Shocks.BATCH];

        /**
         * Overwrites the projected ratios of one year and age.
         *
         * @param women both sides' women on each path; null where only rates are drawn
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
