package org.fertcast.demography.forecast;

import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;

/**
 * Computes births as rates times the future numbers of women, which come from a forecast's jump-off (its stored
 * starting data) and are taken as free of error. An instance is not thread-safe.
 */
public final class Births {
    private final Frame frame;
    private final People women;

    private Births(Frame frame, People women) {
        this.frame = frame;
        this.women = women;
    }

    /**
     * Returns the births calculator for a jump-off (a forecast's stored starting data); empty if it holds no numbers of
     * women. The frame (the forecast's years and ages) must have the age definition of the data.
     */
    public static Optional<Births> of(Parameters jumpOff, Frame frame) {
        return Optional.of(People.of(jumpOff, frame))
                .filter(women -> women.years() > 0)
                .map(women -> new Births(frame, women));
    }

    /** Returns the number of years after the origin for which future numbers of women are available. */
    public int horizon() {
        return women.years();
    }

    /**
     * Overwrites {@code totals[h - 1]} with the births h years after the origin to women of the ages {@code counted},
     * for each h up to {@link #horizon}.
     */
    public void project(double[][] rates, Range counted, double[] totals) {
        double[][] projected = women.central(rates);
        int from = counted.first() - frame.ages().first();
        for (int h = 0; h < projected.length; h++) {
            totals[h] = sum(rates[h], projected[h], from, from + counted.size());
        }
    }

    static double sum(double[] rates, double[] women, int from, int to) {
        double sum = 0;
        for (int x = from; x < to; x++) {
            sum += rates[x] * women[x];
        }
        return sum;
    }
}
