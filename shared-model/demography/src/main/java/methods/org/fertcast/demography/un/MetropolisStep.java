package org.fertcast.demography.un;

/** A random-walk Metropolis step in one dimension, whose size is tuned during the warm-up and fixed afterwards. */
final class MetropolisStep {
    /** The acceptance rate that tuning aims for, which is optimal in one dimension. */
    private static final double AIM = 0.44;

    private final RandomDraws random;
    private double size;
    private int tunings;

    MetropolisStep(RandomDraws random, double size) {
        this.random = random;
        this.size = size;
    }

    double propose() {
        return size * random.normal();
    }

    boolean accepts(double logRatio, boolean tuning) {
        boolean accepted = random.chance(logRatio);
        if (tuning) {
            tunings++;
            size *= 1 + ((accepted ? 1 : 0) - AIM) / Math.sqrt(tunings);
        }
        return accepted;
    }
}
