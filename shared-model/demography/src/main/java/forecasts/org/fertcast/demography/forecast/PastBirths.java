package org.fertcast.demography.forecast;

import java.util.Arrays;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;

/**
 * The yearly births up to the origin, which give the numbers of girls who later reach the fertile ages. Gaps between
 * known years are interpolated linearly. For a year before the first known year, births are estimated as rates times
 * women, scaled so that the first known year's births would come out exactly. The women are those of the first known
 * year, each at the age she had in the earlier year. The rates are the earlier year's or, if any is missing, those of
 * the nearest later year that has them all.
 *
 * @param totals the births of each year, ending with the origin
 * @param firstKnown the first year with known births; those of earlier years are estimated
 */
// The record is never compared or shared, so array components are safe.
@SuppressWarnings("ArrayRecordComponent")
record PastBirths(double[] totals, int firstKnown) {
    /**
     * Returns the births of the last {@code years} years. The population must have births, or rates and women, at the
     * origin.
     */
    static PastBirths of(Population population, int origin, int years) {
        int first = origin - years + 1;
        double[] totals = new double[years];
        int later = origin;
        double laterBirths = population.schedule(origin).totalBirths();
        totals[years - 1] = laterBirths;
        for (int year = origin - 1; year >= population.rates().firstYear() && later > first; year--) {
            double births = population.schedule(year).totalBirths();
            if (!Double.isNaN(births)) {
                for (int t = Math.max(year, first); t < later; t++) {
                    totals[t - first] = births + (laterBirths - births) * (t - year) / (later - year);
                }
                later = year;
                laterBirths = births;
            }
        }
        if (later > first) {
            guess(population, later, first, totals);
        }
        return new PastBirths(totals, later);
    }

    private static void guess(Population population, int known, int first, double[] totals) {
        Schedule base = population.schedule(known);
        double[] women = SingleAges.spread(base.ages(), base.exposure());
        double[] rates = SingleAges.split(base.ages(), base.rates());
        double scale = totals[known - first] / births(rates, women, 0);
        for (int year = known - 1; year >= first; year--) {
            if (population.rates().isComplete(year)) {
                rates = SingleAges.split(base.ages(), population.rates().row(year));
            }
            totals[year - first] = scale * births(rates, women, known - year);
        }
        if (!Arrays.stream(totals).allMatch(Double::isFinite)) {
            Arrays.fill(totals, 0, known - first, totals[known - first]);
        }
    }

    /**
     * Estimates the births {@code yearsBack} years before the women were counted: the rate at age x is multiplied by
     * the women counted at age x + {@code yearsBack}, or at the oldest age if that is beyond it.
     */
    private static double births(double[] rates, double[] women, int yearsBack) {
        double births = 0;
        for (int x = 0; x < rates.length; x++) {
            births += rates[x] * women[Math.min(x + yearsBack, women.length - 1)];
        }
        return births;
    }
}
