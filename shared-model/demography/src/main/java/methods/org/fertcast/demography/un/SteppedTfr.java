package org.fertcast.demography.un;

/** Total fertility at even steps of one or five years. A five-year value stands at its period's middle year. */
final class SteppedTfr {
    static final int ANNUAL = 1;
    static final int FIVE_YEARS = 5;

    final int step;
    final int firstYear;

    /** Not copied; nothing may change it. */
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
