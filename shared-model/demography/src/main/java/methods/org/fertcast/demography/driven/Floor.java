package org.fertcast.demography.driven;

/**
 * Floors a schedule at 0, and scales it back to its total. A plain floor would raise total fertility wherever the misfit is
 * large, as it is in small populations. rate + |rate| is twice the floored rate.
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

    /** Of many schedules, {@code rates[age][schedule]}. */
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
