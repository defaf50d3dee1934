package org.fertcast.demography.region;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fertcast.demography.numeric.Vectors;

/**
 * How a sub-region's log rates differed from its region's in each year, as coefficients of the {@link AgeBasis} curves
 * over age, with their sampling variances. Births are Poisson with mean women x the region's rate x exp(difference). A
 * year with few births is estimated by one step of Fisher scoring from the fit to all years together. That step is
 * linear in the births, so zero counts do no harm.
 */
final class ObservedDifference {
    /**
     * A year with at least this many births is fitted by iterating Fisher scoring. A year with fewer takes a single
     * step from the fit to all years together.
     */
    private static final double MANY_BIRTHS = 200;

    /**
     * The precision of the weak prior on how a sub-region's log rates differ from its region's, in the fit to all years
     * together. It equals a standard deviation of 0.3.
     */
    private static final double WEAK_PRIOR = 11;

    /** The cap on the number of women at each age that is inferred for rates that come without exposures. */
    private static final double MOST_WOMEN = 1e7;

    private final AgeBasis basis;
    private final int curves;
    private final double[] women;

    /**
     * How the sub-region's log rates differed from its region's, as coefficients of basis curves over age, indexed
     * {@code [curve][year]}; NaN where there is no observation.
     */
    private final double[][] values;

    private final double[][] variances;

    /**
     * Estimates, for each year, how a sub-region's log rates differ from its region's. {@code share} is its share of
     * the region's women, or 0 if the sub-regions do not add up to the region. The share lowers the sampling variances,
     * since the sub-region's random variation is also in the region's rates.
     */
    ObservedDifference(RecentYears part, double[][] wholeRates, AgeBasis basis, double share) {
        this.basis = basis;
        int[] groups = part.groupOfAge();
        curves = Math.min(basis.size(), groups[groups.length - 1] + 1);
        double[][] rates = part.rates();
        double[][] exposure = part.women();
        boolean counted = part.womenAtOrigin() > 0;
        women = counted
                ? exposure[RecentYears.LAST]
                : Vectors.filled(groups.length, impliedWomen(rates, wholeRates, groups));
        double[][] births = new double[RecentYears.YEARS][women.length];
        double[][] expected = new double[RecentYears.YEARS][women.length];
        for (int t = 0; t < RecentYears.YEARS; t++) {
            if (Double.isFinite(sum(rates[t]) + sum(wholeRates[t]))) {
                double[] atRisk = counted && Double.isFinite(sum(exposure[t])) ? exposure[t] : women;
                Vectors.addProducts(births[t], atRisk, rates[t]);
                Vectors.addProducts(expected[t], atRisk, wholeRates[t]);
            }
        }
        values = new double[basis.size()][];
        Arrays.setAll(values, k -> Vectors.filled(RecentYears.YEARS, Double.NaN));
        variances = new double[basis.size()][RecentYears.YEARS];
        double[] overall = fitAllYears(births, expected);
        for (int t = 0; t < RecentYears.YEARS; t++) {
            if (sum(expected[t]) > 0) {
                fitYear(t, overall.clone(), births[t], expected[t], Math.max(0.1, 1 - share), wholeRates[t]);
            }
        }
    }

    double[] values(int curve) {
        return values[curve];
    }

    double[] variances(int curve) {
        return variances[curve];
    }

    /**
     * Returns the sub-region's numbers of women by age at the origin. Without exposures, they are inferred from the
     * random variation in its rates.
     */
    double[] women() {
        return women;
    }

    private double[] fitAllYears(double[][] births, double[][] expected) {
        double[] allBirths = Vectors.scaled(births.length, Vectors.mean(births));
        double[] allExpected = Vectors.scaled(births.length, Vectors.mean(expected));
        double[] fit = new double[curves];
        fit[0] = StrictMath.log((sum(allBirths) + WEAK_PRIOR) / (sum(allExpected) + WEAK_PRIOR));
        for (int round = 0; round < 8; round++) {
            step(fit, allBirths, allExpected, WEAK_PRIOR, true);
        }
        return fit;
    }

    private void fitYear(
            int t, double[] fit, double[] births, double[] expected, double ownChance, double[] wholeRates) {
        for (int round = 0; round < 2 && sum(births) >= MANY_BIRTHS; round++) {
            step(fit, births, expected, 0, true);
        }
        DMatrixRMaj covariance = step(fit, births, expected, 0, false);
        fit[0] += basis.drift(basis.combine(fit), wholeRates);
        for (int k = 0; k < curves; k++) {
            values[k][t] = fit[k];
            variances[k][t] = ownChance * covariance.get(k, k);
        }
    }

    /**
     * Updates {@code fit} in place by one step of Fisher scoring, and returns the inverse of the information matrix.
     * {@code fit} holds the coefficients of the curves over age that describe how a sub-region's log rates differ from
     * its region's.
     */
    private DMatrixRMaj step(double[] fit, double[] births, double[] expected, double prior, boolean limited) {
        double[] difference = basis.combine(fit);
        DMatrixRMaj information = new DMatrixRMaj(curves, curves);
        double[] score = Vectors.scaled(-prior, fit);
        for (int x = 0; x < births.length; x++) {
            double mean = expected[x] * StrictMath.exp(difference[x]);
            for (int k = 0; k < curves; k++) {
                score[k] += basis.at(k, x) * (births[x] - mean);
                for (int j = 0; j < curves; j++) {
                    information.data[k * curves + j] += mean * basis.at(k, x) * basis.at(j, x);
                }
            }
        }
        // Ages without women would leave the matrix singular.
        double ridge = prior + 1e-3 * information.get(0, 0);
        for (int k = 0; k < curves; k++) {
            information.add(k, k, ridge);
        }
        CommonOps_DDRM.invert(information);
        double[] change = new double[curves];
        Arrays.setAll(
                change, k -> Vectors.dot(score, Arrays.copyOfRange(information.data, k * curves, (k + 1) * curves)));
        double length = Math.sqrt(Vectors.dot(change, change));
        Vectors.addScaled(fit, limited && length > 0.5 ? 0.5 / length : 1, change);
        return information;
    }

    /**
     * Infers a sub-region's number of women at each age from the random variation in its rates, since a rate's variance
     * is rate / women. The variance is measured by the yearly changes in the gap between each age group's rate and that
     * of the whole region. With several age groups, the region's rates are first scaled to the sub-region's TFR of that
     * year.
     */
    private static double impliedWomen(double[][] rates, double[][] wholeRates, int[] groups) {
        int count = groups[groups.length - 1] + 1;
        double[] before = null;
        double squares = 0;
        double scale = 0;
        for (int t = 0; t < rates.length; t++) {
            double level = count == 1 ? 1 : sum(rates[t]) / sum(wholeRates[t]);
            double[] distance = new double[count];
            for (int x = 0; x < groups.length; x++) {
                distance[groups[x]] += rates[t][x] - level * wholeRates[t][x];
            }
            boolean seen = Double.isFinite(sum(distance));
            if (seen && before != null) {
                double[] change = Vectors.difference(distance, before);
                squares += Vectors.dot(change, change);
                scale += 2 * sum(rates[t]);
            }
            before = seen ? distance : before;
        }
        return squares > 0 && scale > 0 ? Math.min(MOST_WOMEN, scale / squares) : MOST_WOMEN;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
