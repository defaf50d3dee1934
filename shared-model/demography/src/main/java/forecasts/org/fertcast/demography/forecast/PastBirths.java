package org.fertcast.demography.forecast;

import java.util.Arrays;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;

/**
 * The births of the years up to the origin, from which girls enter. A gap between known years is a straight line. The
 * years before the first known one are a guess: its women, made younger, times the rates of the time or else its own.
 *
 * @param totals the origin's last
 * @param firstKnown the year before which they are guessed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
record PastBirths(double[] totals, int firstKnown) {
    /** The population has births, or rates and women, at the origin. */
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

    /** Cohorts that have since passed the last age are taken to be as large as the oldest that is left. */
    private static double births(double[] rates, double[] women, int yearsBack) {
        double births = 0;
        for (int x = 0; x < rates.length; x++) {
            births += rates[x] * women[Math.min(x + yearsBack, women.length - 1)];
        }
        return births;
    }
}
