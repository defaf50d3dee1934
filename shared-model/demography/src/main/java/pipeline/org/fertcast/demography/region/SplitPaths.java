package org.fertcast.demography.region;

import java.util.List;
import org.fertcast.demography.core.Digest;
import org.jspecify.annotations.Nullable;

/**
 * Simulates, on one batch of paths, one division of women and births between two groups of sibling regions. Every
 * region in either group draws the same random numbers for it, so the regions add up.
 */
final class SplitPaths {
    /**
     * The number of errors that are passed from one division down to the next: two of women, and those of the rates.
     */
    static final int ERRORS = 2 + RateDifference.UNCERTAIN_CURVES;

    final Split split;
    final Shocks chance;
    private final Draw own;
    private final GivenShare.@Nullable Paths given;

    /**
     * A second, independent draw that gives the errors of both groups together; null except in a region's first split.
     */
    private final @Nullable Draw ofGroup;

    private record Draw(WomenRatio.Paths women, RateDifference.Paths rates) {
        /** Moves on a year, and returns the errors {@code [term][path]} that all ages share. */
        float[][] next(double[] wholeRates) {
            women.nextYear();
            rates.nextYear(wholeRates);
            float[][] ofWomen = women.errors();
            float[][] errors = new float[ofWomen.length + RateDifference.UNCERTAIN_CURVES][];
            System.arraycopy(ofWomen, 0, errors, 0, ofWomen.length);
            System.arraycopy(rates.errors(), 0, errors, ofWomen.length, RateDifference.UNCERTAIN_CURVES);
            return errors;
        }
    }

    /** Starts the paths at the origin. {@code top} tells whether this is the first division of its region. */
    SplitPaths(Split split, boolean top, long seed, int batch, int years) {
        this.split = split;
        own = draw(split, seed, batch, years, "");
        ofGroup = top && !split.errors.isEmpty() ? draw(split, seed, batch, years, " of all") : null;
        chance = shocks(split, seed, batch, "chance");
        GivenShare share = split.given;
        given = share == null ? null : share.new Paths();
    }

    private static Draw draw(Split split, long seed, int batch, int years, String name) {
        return new Draw(
                split.women.paths(shocks(split, seed, batch, "women" + name), years),
                split.rates.paths(shocks(split, seed, batch, "rates" + name)));
    }

    private static Shocks shocks(Split split, long seed, int batch, String use) {
        return new Shocks(new Digest()
                .add(seed)
                .add(split.whole)
                .add(split.number)
                .add(batch)
                .add(use));
    }

    /**
     * Moves on a year.
     *
     * @param passed holds the errors {@code [term][path]} of both groups together, as the division above left them, and
     *     gets those of the group that holds the sub-region
     */
    void nextYear(double[] wholeRates, float[][] passed) {
        float[][] drawn = own.next(wholeRates);
        List<ErrorSplit> errors = split.errors;
        float[][] together = ofGroup == null ? null : ofGroup.next(wholeRates);
        for (int term = 0; term < ERRORS && !errors.isEmpty(); term++) {
            ErrorSplit error = errors.get(Math.min(term, errors.size() - 1));
            if (together != null) {
                System.arraycopy(together[term], 0, passed[term], 0, Shocks.BATCH);
                PathArithmetic.scale(passed[term], (float) error.group());
            }
            error.divide(passed[term], drawn[term], split.first);
        }
    }

    /** Returns the point forecast of the ratio of births between the two groups, first to second. */
    double centralBirths(int h, int age) {
        return split.ofWomen(h)[age] * own.rates().centre(age) * split.factor(h);
    }

    /**
     * Overwrites {@code ofWomen} and {@code ofBirths} with each path's ratios of women and of births between the two
     * groups, first to second, at one year and age.
     *
     * @param both the women of both groups together on each path; null where only rates are drawn
     */
    void ratiosAt(int h, int age, float @Nullable [] both, float[] ofWomen, float[] ofBirths) {
        own.women().ratiosAt(age, ofWomen);
        if (given != null) {
            given.apply(h, age, ofWomen, both);
        }
        own.rates().ratiosAt(age, ofBirths);
        PathArithmetic.multiply(ofBirths, ofWomen);
        if (split.known.isKnown(h)) {
            PathArithmetic.scale(ofBirths, (float) split.factor(h));
        }
    }
}
