package org.fertcast.demography.moments;

import org.fertcast.demography.core.BadInputException;

/**
 * Ryder's model: all births fall at a few evenly spaced ages, with the least sum of squared rates that gives the
 * moments. Rates can be negative.
 */
public record Ryder(int firstAge, int spacing, int count) {
    /** Ryder's own ages: 17, 24, 31 and 38. */
    public static final Ryder FOUR = new Ryder(17, 7, 4);

    /** Ediev's model 8: 17, 22, 27, 32 and 37. */
    public static final Ryder FIVE = new Ryder(17, 5, 5);

    /** Ediev does not name his eight ages; these span the same range as Ryder's four. */
    public static final Ryder EIGHT = new Ryder(17, 3, 8);

    /** The least-norm rates are a quadratic in age, found here in orthogonal polynomials. */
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
