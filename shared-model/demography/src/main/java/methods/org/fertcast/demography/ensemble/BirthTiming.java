package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.ensemble.TfrYear.Timing;

/**
 * Measures the timing of births from yearly rates by single age: postponement, the spread of the ages at birth, and how
 * far the cohorts' births so far exceed what the current rates imply.
 */
final class BirthTiming {
    private static final double MEMORY = 0.7;

    private BirthTiming() {}

    /**
     * Returns the measures of birth timing, such as the rise of the mean age and the spread of the ages at birth, for
     * each year of {@code rates[year][age]}. Each uses only that year and earlier ones.
     */
    static List<Timing> byYear(double[][] rates) {
        List<Timing> timings = new ArrayList<>();
        FadingMean postponement = new FadingMean(MEMORY);
        FadingMean widening = new FadingMean(MEMORY);
        double[] lead = new double[rates[0].length];
        double[] before = null;
        for (int t = 0; t < rates.length; t++) {
            if (t > 0) {
                lead = aged(lead, rates[t - 1], rates[t]);
            }
            double total = Arrays.stream(rates[t]).sum();
            if (total == 0) {
                timings.add(Timing.USUAL);
                continue;
            }
            double[] moments = moments(rates[t], total);
            postponement.add(before == null ? Timing.USUAL.postponement() : moments[0] - before[0], 1);
            widening.add(before == null ? 0 : moments[1] - before[1], 1);
            double meanLead = 0;
            for (int x = 0; x < lead.length; x++) {
                meanLead += lead[x] * rates[t][x] / (total * total);
            }
            timings.add(new Timing(postponement.mean(), moments[1], widening.mean(), meanLead));
            before = moments;
        }
        return timings;
    }

    /**
     * Advances the cohorts' leads by one year. A cohort's lead is the number of children that it has had beyond what
     * the current rates would give by its age.
     */
    private static double[] aged(double[] lead, double[] before, double[] rates) {
        double[] next = new double[lead.length];
        double fall = 0;
        for (int x = 1; x < lead.length; x++) {
            fall += before[x - 1] - rates[x - 1];
            next[x] = lead[x - 1] + fall;
        }
        return next;
    }

    /** Returns the mean age at birth, counted from the array's first age, and the standard deviation of that age. */
    private static double[] moments(double[] rates, double total) {
        double mean = 0;
        double square = 0;
        for (int x = 0; x < rates.length; x++) {
            mean += x * rates[x] / total;
            square += x * x * rates[x] / total;
        }
        return new double[] {mean, Math.sqrt(Math.max(0, square - mean * mean))};
    }
}
