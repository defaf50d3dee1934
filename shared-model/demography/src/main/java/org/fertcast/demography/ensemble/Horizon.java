package org.fertcast.demography.ensemble;

import java.util.List;
import java.util.stream.IntStream;

/** A horizon at which the ensemble learns. Forecasts for the years between two of them are interpolated. */
record Horizon(int years) {
    static final List<Horizon> ALL =
            IntStream.of(1, 2, 3, 5, 7, 10, 14, 20).mapToObj(Horizon::new).toList();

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

    /** The name under which this horizon's parameters are kept. */
    String key() {
        return "h" + years;
    }
}
