package org.fertcast.demography.driven;

/**
 * Sets a schedule's negative rates to 0, and rescales the schedule to its original sum. Without the rescaling, the TFR
 * would rise wherever the errors by age are large, as in small populations. The code computes max(rate, 0) as
 * (rate + |rate|) / 2, with the division by 2 folded into the rescaling.
 */
final class Floor {
    private Floor() {}

    static void keepingTotal(double[] rates) {
        double total = 0;
        double sizes = 0;
        for (double rate : rates) {
            total += rate;
            sizes += Math.abs(rate);
        }
        double scale = scale(total, sizes);
        for (int x = 0; x < rates.length; x++) {
            rates[x] = scale * (rates[x] + Math.abs(rates[x]));
        }
    }

    /** Floors many schedules at 0 in place, keeping the sum of each. They are given as {@code rates[age][schedule]}. */
    static void keepingTotals(double[][] rates) {
        double[] totals = new double[rates[0].length];
        double[] sizes = new double[totals.length];
        for (double[] atAge : rates) {
            add(atAge, totals, sizes);
        }
        for (int i = 0; i < totals.length; i++) {
            totals[i] = scale(totals[i], sizes[i]);
        }
        for (double[] atAge : rates) {
            floor(atAge, totals);
        }
    }

    private static double scale(double total, double sizes) {
        return total > 0 ? total / (total + sizes) : 0;
    }

    private static void add(double[] rates, double[] totals, double[] sizes) {
        for (int i = 0; i < rates.length; i++) {
            double rate = rates[i];
            totals[i] += rate;
            sizes[i] += Math.abs(rate);
        }
    }

    private static void floor(double[] rates, double[] scales) {
        for (int i = 0; i < rates.length; i++) {
            rates[i] = scales[i] * (rates[i] + Math.abs(rates[i]));
        }
    }
}
