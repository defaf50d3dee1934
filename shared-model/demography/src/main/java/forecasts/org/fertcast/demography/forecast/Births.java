package org.fertcast.demography.forecast;

import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;

/**
 * Computes births as rates times the women that a jump-off gives, without any error in those women. An instance is not
 * thread-safe.
 */
public final class Births {
    private final Frame frame;
    private final People women;

    private Births(Frame frame, People women) {
        this.frame = frame;
        this.women = women;
    }

    /**
     * Returns the births calculator for a jump-off; empty if the jump-off holds no women. The frame must have the age
     * definition of the data.
     */
    public static Optional<Births> of(Parameters jumpOff, Frame frame) {
        return Optional.of(People.of(jumpOff, frame))
                .filter(women -> women.years() > 0)
                .map(women -> new Births(frame, women));
    }

    /** Returns the number of years after the origin for which there are women. */
    public int horizon() {
        return women.years();
    }

    /** Overwrites {@code totals[h - 1]}, up to {@link #horizon}, with the births to women of the counted ages. */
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
