package org.fertcast.demography.ensemble;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A horizon at which the ensemble learns. Forecasts for the years between two of them are interpolated. */
record Horizon(int years) {
    static final List<Horizon> ALL =
            IntStream.of(1, 2, 3, 5, 7, 10, 14, 20).mapToObj(Horizon::new).toList();

    static final Horizon LAST = ALL.get(ALL.size() - 1);

    /** Of the kernel in {@link #yearly}, on the scale of log years. */
    private static final double BANDWIDTH = 0.3;

    /**
     * For each of the years from 1, a smooth curve through the values at the horizons: a local linear regression on
     * log years. The last horizon's value continues.
     */
    static double[] yearly(ToDoubleFunction<Horizon> value, int years) {
        double[] values = ALL.stream().mapToDouble(value).toArray();
        double[] yearly = new double[years];
        for (int h = 0; h < years; h++) {
            yearly[h] = h < LAST.years ? smoothed(values, h + 1) : yearly[h - 1];
        }
        return yearly;
    }

    private static double smoothed(double[] values, int years) {
        NormalEquations line = new NormalEquations(2);
        for (int k = 0; k < values.length; k++) {
            double distance = StrictMath.log((double) ALL.get(k).years / years) / BANDWIDTH;
            line.add(new double[] {1, distance}, StrictMath.exp(-distance * distance / 2), values[k]);
        }
        return line.solve(new int[] {0, 1}, 1e-12)[0];
    }

    /** d + d^2 + ... + d^years: how far a slope of 1 carries if it shrinks by the factor d each year. */
    static double carried(int years, double damping) {
        double sum = 0;
        for (int year = 0; year < years; year++) {
            sum = damping * (sum + 1);
        }
        return sum;
    }

    /** The unit of change at this horizon, which makes coefficients comparable between horizons. */
    double reach() {
        return carried(years, TrendFilter.DAMPING);
    }

    /** The position in {@link #ALL}. */
    int index() {
        return ALL.indexOf(this);
    }

    /** The name under which this horizon's parameters are kept. */
    String key() {
        return "h" + years;
    }
}
