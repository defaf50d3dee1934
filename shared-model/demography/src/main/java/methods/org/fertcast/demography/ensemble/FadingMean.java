package org.fertcast.demography.ensemble;

/** A weighted mean in which each year's weight is a fixed share of the next year's. It is 0 until it has a value. */
final class FadingMean {
    private final double memory;
    private double sum;
    private double weight;

    FadingMean(double memory) {
        this.memory = memory;
    }

    /** Takes in a value that held for so many years, and returns the new mean. */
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
