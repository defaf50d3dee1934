package org.fertcast.demography.moments;

import org.fertcast.demography.data.Schedule;

/**
 * The three indicators from which a schedule is built.
 *
 * @param tfr total fertility, in births per woman
 * @param mab the mean age at birth, in exact years
 * @param sdab the standard deviation of the age at birth, in years
 */
public record Moments(double tfr, double mab, double sdab) {
    public static Moments of(Schedule schedule) {
        return new Moments(schedule.tfr(), schedule.mab(), schedule.sdab());
    }

    /** Returns the moments of rates at consecutive single ages, the first of which stands for the given exact age. */
    public static Moments of(double[] rates, double firstAge) {
        double sum = 0;
        double first = 0;
        double second = 0;
        for (int x = 0; x < rates.length; x++) {
            sum += rates[x];
            first += x * rates[x];
            second += (double) x * x * rates[x];
        }
        double mean = first / sum;
        return new Moments(sum, firstAge + mean, Math.sqrt(Math.max(0, second / sum - mean * mean)));
    }
}
