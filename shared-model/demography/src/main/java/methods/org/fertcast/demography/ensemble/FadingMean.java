package org.fertcast.demography.ensemble;

/**
 * An exponentially weighted mean, in which each year's weight is a fixed share of the next year's. It is 0 until the
 * first value is added.
 */
final class FadingMean {
    private final double memory;
    private double sum;
    private double weight;

    FadingMean(double memory) {
        this.memory = memory;
    }

    /** Adds a value that held for the given number of years, and returns the new mean. */
    double add(double value, int years) {
        for (int year = 0; year < years; year++) {
            sum = memory * sum + value;
            weight = memory * weight + 1;
        }
        return mean();
    }

    double mean() {
        return weight > 0 ? sum / weight : 0;
    }
}
