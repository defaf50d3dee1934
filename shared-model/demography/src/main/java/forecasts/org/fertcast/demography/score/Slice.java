package org.fertcast.demography.score;

import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Selects the numbers of a score card (one forecast's errors) that belong to one measure, at one age or, if {@code age}
 * is null, at all ages together.
 */
record Slice(Measure measure, @Nullable Integer age) {
    /**
     * Returns a forecast's stored errors for this measure and age, ordered by horizon; an empty array if its score card
     * has none.
     */
    double[] read(ScoreCard card) {
        Parameters stored = card.parameters();
        if (age == null) {
            return stored.has(measure.id()) ? stored.vector(measure.id()) : new double[0];
        }
        String name = ScoreCard.BY_AGE + age;
        return stored.has(name) ? stored.vector(name) : new double[0];
    }

    /** The number of scored forecast values at horizon h + 1. */
    int count(double[] numbers, int h) {
        if (holdsSums()) {
            return h * Tally.SUMS < numbers.length ? (int) numbers[h * Tally.SUMS] : 0;
        }
        return h * Tally.CASE < numbers.length && !Double.isNaN(numbers[h * Tally.CASE]) ? 1 : 0;
    }

    /** Returns the sum of the absolute errors of a forecast's scored values at horizon h + 1. */
    double absoluteErrors(double[] numbers, int h) {
        return holdsSums() ? numbers[h * Tally.SUMS + Tally.ABSOLUTE] : Math.abs(numbers[h * Tally.CASE]);
    }

    void add(double[] numbers, int h, Tally tally) {
        if (holdsSums()) {
            tally.addSums(numbers, h * Tally.SUMS);
        } else {
            tally.addCase(numbers, h * Tally.CASE);
        }
    }

    private boolean holdsSums() {
        return measure.isByAge() && age == null;
    }
}
