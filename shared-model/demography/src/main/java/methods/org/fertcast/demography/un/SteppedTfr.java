package org.fertcast.demography.un;

/** A series of TFRs at even steps of one or five years. A five-year value is dated at its period's middle year. */
final class SteppedTfr {
    static final int ANNUAL = 1;
    static final int FIVE_YEARS = 5;

    final int step;
    final int firstYear;

    /** The TFR at each step. The array is not copied, so callers must not modify it. */
    final double[] values;

    SteppedTfr(int step, int firstYear, double[] values) {
        this.step = step;
        this.firstYear = firstYear;
        this.values = values;
    }

    boolean isAnnual() {
        return step == ANNUAL;
    }

    /** The index of the last value. */
    int last() {
        return values.length - 1;
    }

    int year(int index) {
        return firstYear + step * index;
    }
}
