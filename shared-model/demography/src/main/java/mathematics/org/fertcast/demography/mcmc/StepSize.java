package org.fertcast.demography.mcmc;

/** Finds the step size with a given mean acceptance, by dual averaging (Hoffman and Gelman 2014, section 3.2). */
final class StepSize {
    private static final double SHRINKAGE = 0.15;
    private static final double DELAY = 10;
    private static final double FORGETTING = 0.75;

    private final double target;
    private final double logStart;
    private int count;
    private double shortfall;
    private double logCurrent;
    private double logAverage;

    StepSize(double start, double target) {
        this.target = target;
        logStart = Math.log(start);
        logCurrent = logStart;
        logAverage = logStart;
    }

    void learn(double acceptance) {
        count++;
        shortfall += (target - acceptance - shortfall) / (count + DELAY);
        logCurrent = logStart - Math.sqrt(count) / SHRINKAGE * shortfall;
        logAverage += Math.pow(count, -FORGETTING) * (logCurrent - logAverage);
    }

    /** Returns the step size to try in the next iteration of the warm-up. */
    double current() {
        return Math.exp(logCurrent);
    }

    /** Returns the averaged step size, which is used once tuning ends. */
    double settled() {
        return Math.exp(logAverage);
    }
}
