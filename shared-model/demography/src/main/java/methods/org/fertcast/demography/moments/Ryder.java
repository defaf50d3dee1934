package org.fertcast.demography.moments;

import org.fertcast.demography.core.BadInputException;

/**
 * Ryder's model: all births fall at a few evenly spaced ages, with the least sum of squared rates that gives the
 * moments. Rates can be negative.
 */
public record Ryder(int firstAge, int spacing, int count) {
    /** The model with births at the four ages that Ryder used: 17, 24, 31 and 38. */
    public static final Ryder FOUR = new Ryder(17, 7, 4);

    /** The model with births at the ages 17, 22, 27, 32 and 37, which is Ediev's model 8. */
    public static final Ryder FIVE = new Ryder(17, 5, 5);

    /**
     * The model with births at every third age from 17 to 38. Ediev does not list his eight ages, so these span the
     * same range as Ryder's four.
     */
    public static final Ryder EIGHT = new Ryder(17, 3, 8);

    /**
     * Returns the rates that have the given moments and the least sum of squares. They are a quadratic in age, which is
     * computed with orthogonal polynomials.
     */
    public double[] rates(Moments moments, Basis basis) {
        int lastAge = firstAge + spacing * (count - 1);
        if (!basis.ages().contains(firstAge) || !basis.ages().contains(lastAge)) {
            throw new BadInputException(
                    "Ryder's model needs the ages " + firstAge + " to " + lastAge + ", not only " + basis.ages() + ".");
        }
        double centre = (count - 1) / 2.0;
        double mean = (moments.mab() - basis.definition().exactAge(firstAge)) / spacing - centre;
        double square = mean * mean + Math.pow(moments.sdab() / spacing, 2);
        double variance = (count * count - 1) / 12.0;
        double quadraticVariance = variance * (count * count - 4) / 15.0;
        double[] rates = new double[basis.ages().size()];
        for (int i = 0; i < count; i++) {
            double z = i - centre;
            double weight = 1 + mean * z / variance + (square - variance) * (z * z - variance) / quadraticVariance;
            rates[firstAge + i * spacing - basis.ages().first()] = moments.tfr() * weight / count;
        }
        return rates;
    }
}
