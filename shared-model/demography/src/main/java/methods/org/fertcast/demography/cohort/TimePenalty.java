package org.fertcast.demography.cohort;

/** A penalty of the prior on the residual between a cohort's rate at an age and its prediction from earlier cohorts. */
enum TimePenalty {
    /** Predicts a cohort's rate by the previous cohort's rate at the same age. */
    FREEZE_RATE("freezeRate"),

    /**
     * Predicts a cohort's rate by the previous cohort's rate plus a slope. The slope is fitted to the last five cohorts
     * by least squares, with the line passing through the previous cohort's rate.
     */
    FREEZE_SLOPE("freezeSlope");

    /** The largest number of earlier cohorts from which the prior predicts a cohort's rate. */
    static final int REACH = 5;

    private final String key;

    TimePenalty(String key) {
        this.key = key;
    }

    /** Returns the name under which this penalty is stored. */
    String key() {
        return key;
    }

    /**
     * Returns the coefficients that give the penalised residual (a rate less its prediction from earlier cohorts) from
     * the rates at one age of the cohort itself, the previous cohort, and so on.
     */
    double[] coefficients() {
        return this == FREEZE_RATE
                ? new double[] {1, -1}
                : new double[] {1, -1 - 10 / 30.0, 1 / 30.0, 2 / 30.0, 3 / 30.0, 4 / 30.0};
    }

    /** Returns {@code rates[cohort][age]} less its prediction from earlier cohorts, or NaN if a rate is missing. */
    double residual(double[][] rates, int cohort, int age) {
        double[] byLag = coefficients();
        double sum = 0;
        for (int lag = 0; lag < byLag.length; lag++) {
            sum += cohort < lag ? Double.NaN : byLag[lag] * rates[cohort - lag][age];
        }
        return sum;
    }
}
