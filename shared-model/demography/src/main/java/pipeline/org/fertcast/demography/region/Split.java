package org.fertcast.demography.region;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One division of sibling regions into two groups, as it is stored with a sub-region in one of them. The groups' women
 * stand in a ratio w and their rates in a ratio r, so their births stand in the ratio w x r.
 */
final class Split {
    /** The code of the region whose sub-regions are divided. */
    final String whole;

    /** A number that no other division of that region has. */
    final int number;

    /** Whether the sub-region being forecast is in the first group. */
    final boolean first;

    final WomenRatio women;
    final RateDifference rates;
    final KnownSplit known;

    /** The user's future numbers of women for the groups; null if neither has any. */
    final @Nullable GivenShare given;

    /**
     * How the errors of the usual migration, of a boom and of the rates are divided. The list is empty in a forecast of
     * version 2 of Fertcast, whose splits have independent errors.
     */
    final List<ErrorSplit> errors;

    /** The ratios of women {@code [h - 1][age]} that would hold if the user had given none. */
    final double[][] projected;

    /** By year, the factor that reported births put on the ratio of rates. */
    private final double[] factors;

    /**
     * Restores a division.
     *
     * @param both the point forecast of both groups' women together, for as many years as they are known
     */
    Split(Parameters level, Parameters stored, AgeBasis basis, int horizon, double[][] both) {
        whole = level.text(Siblings.WHOLE);
        number = stored.integer(Siblings.NUMBER);
        first = stored.integer(Siblings.FIRST) == 1;
        women = WomenRatio.read(stored.part(Siblings.WOMEN));
        rates = new RateDifference(stored.part(Siblings.RATES), basis, level.vector(Siblings.PERSISTENCE));
        known = new KnownSplit(stored.part(Siblings.KNOWN));
        projected = women.ratios(horizon);
        given = stored.part(Siblings.GIVEN).isEmpty()
                ? null
                : new GivenShare(stored.part(Siblings.GIVEN), projected, both);
        errors = stored.has(Siblings.ERRORS)
                ? Arrays.stream(stored.matrix(Siblings.ERRORS))
                        .map(ErrorSplit::read)
                        .toList()
                : List.of();
        factors = Vectors.filled(horizon, 1);
    }

    /** Returns the share of the group that holds the sub-region, given the ratio of the first group to the second. */
    double share(double ratio) {
        return (first ? ratio : 1) / (1 + ratio);
    }

    /** Returns the point forecast of the ratio of women by age in one year. Do not change the array. */
    double[] ofWomen(int h) {
        return given == null ? projected[h] : given.central()[h];
    }

    /**
     * Finds the factor that gives the groups their reported shares of one year's births.
     *
     * @param ofRates the ratio of rates by age without that factor
     * @param births both groups' births by age
     */
    void meetKnownBirths(int h, double[] ofRates, double[] births) {
        double[] ofBirths = new double[births.length];
        Vectors.addProducts(ofBirths, ofRates, ofWomen(h));
        factors[h] = known.factor(h, ofBirths, births);
    }

    /** Returns the factor that reported births put on the ratio of rates in one year; 1 if there are none. */
    double factor(int h) {
        return factors[h];
    }
}
