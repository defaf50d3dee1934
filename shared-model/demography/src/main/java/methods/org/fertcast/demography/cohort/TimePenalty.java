package org.fertcast.demography.cohort;

/** How far a cohort's rate lies from what the cohorts before it predict, at one age. */
enum TimePenalty {
    /** The rate of the cohort before. */
    FREEZE_RATE("freezeRate"),

    /** That rate, plus the least-squares slope through it of the last five cohorts. */
    FREEZE_SLOPE("freezeSlope");

    /** How many cohorts back a penalty reaches. */
    static final int REACH = 5;

    private final String key;

    TimePenalty(String key) {
        this.key = key;
    }

    /** Its name in stored parameters. */
    String key() {
        return key;
    }

    /** The residual's coefficients on the cohort itself, the one before, and so on. */
    double[] coefficients() {
        return this == FREEZE_RATE
                ? new double[] {1, -1}
                : new double[] {1, -1 - 10 / 30.0, 1 / 30.0, 2 / 30.0, 3 / 30.0, 4 / 30.0};
    }

    /** The residual of {@code rates[cohort][age]}; NaN if a rate is missing. */
    double residual(double[][] rates, int cohort, int age) {
        double[] byLag = coefficients();
        double sum = 0;
        for (int lag = 0; lag < byLag.length; lag++) {
            sum += cohort < lag ? Double.NaN : byLag[lag] * rates[cohort - lag][age];
        }
        return sum;
    }
}
