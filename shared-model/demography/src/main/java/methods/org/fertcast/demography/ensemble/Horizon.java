package org.fertcast.demography.ensemble;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A forecast horizon at which the ensemble fits its models. Forecasts between two such horizons are interpolated. */
record Horizon(int years) {
    static final List<Horizon> ALL =
            IntStream.of(1, 2, 3, 5, 7, 10, 14, 20).mapToObj(Horizon::new).toList();

    static final Horizon LAST = ALL.get(ALL.size() - 1);

    /**
     * The standard deviation of the Gaussian kernel with which {@link #yearly} smooths values across horizons, on the
     * scale of log years.
     */
    private static final double BANDWIDTH = 0.3;

    /**
     * Returns a value for each year ahead, from 1, given values at the few horizons that the ensemble is fitted at. It
     * smooths them with a local linear regression on log years. Years after the last horizon repeat its value.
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

    /** Returns d + d^2 + ... + d^years: the total change from a slope of 1 that is damped by the factor d each year. */
    static double carried(int years, double damping) {
        double sum = 0;
        for (int year = 0; year < years; year++) {
            sum = damping * (sum + 1);
        }
        return sum;
    }

    /**
     * Returns the total change over this horizon from a yearly slope of 1 that is damped each year by the factor of
     * {@link TrendFilter}. Dividing by it makes changes and errors comparable between horizons.
     */
    double reach() {
        return carried(years, TrendFilter.DAMPING);
    }

    /** Returns the position of this horizon in {@link #ALL}. */
    int index() {
        return ALL.indexOf(this);
    }

    /** The name under which this horizon's parameters are kept. */
    String key() {
        return "h" + years;
    }
}
