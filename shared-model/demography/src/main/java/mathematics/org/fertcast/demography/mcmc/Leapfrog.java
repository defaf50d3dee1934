package org.fertcast.demography.mcmc;

/**
 * The leapfrog integrator under a diagonal metric. A step that changes the energy by too much is repeated in 2, 4, 8
 * ... substeps, as in WALNUTS (Bou-Rabee, Carpenter, Kleppe and Liu 2025). So the step size can suit the bulk of the
 * target and still get through regions of high curvature.
 */
final class Leapfrog {
    /** The largest change in energy that a step may make without being split into substeps. */
    private static final double TOLERANCE = 2;

    private static final int MOST_PARTS = 64;

    private final LogDensity density;
    private final double[] scales;
    private long gradients;

    /**
     * The result of one leapfrog step. {@code refined} says whether the step was split into substeps.
     *
     * @param reversible whether the reverse step would use as many substeps; if not, the step must not be used
     */
    record Step(Phase end, boolean refined, boolean reversible) {}

    Leapfrog(LogDensity density, double[] scales) {
        this.density = density;
        this.scales = scales;
    }

    long gradients() {
        return gradients;
    }

    /** Makes one step, split into as many substeps as accuracy needs. A negative size integrates backwards in time. */
    Step step(Phase from, double size) {
        int parts = 1;
        Phase end = integrate(from, size, parts);
        while (!isAccurate(from, end) && parts < MOST_PARTS) {
            parts *= 2;
            end = integrate(from, size, parts);
        }
        boolean reversible = true;
        for (int fewer = 1; fewer < parts && reversible; fewer *= 2) {
            reversible = !isAccurate(end, integrate(end, -size, fewer));
        }
        return new Step(end, parts > 1, reversible);
    }

    private static boolean isAccurate(Phase from, Phase to) {
        return Math.abs(to.energy - from.energy) <= TOLERANCE;
    }

    private Phase integrate(Phase from, double size, int parts) {
        double[] position = from.position.clone();
        double[] momentum = from.momentum.clone();
        double[] gradient = from.gradient.clone();
        double logDensity = from.logDensity;
        double part = size / parts;
        for (int done = 0; done < parts && Double.isFinite(logDensity); done++) {
            advance(momentum, part / 2, gradient);
            advance(position, part, momentum);
            logDensity = density.evaluate(position, gradient);
            advance(momentum, part / 2, gradient);
            gradients++;
        }
        return new Phase(position, momentum, gradient, logDensity);
    }

    private void advance(double[] values, double time, double[] velocity) {
        for (int i = 0; i < values.length; i++) {
            values[i] += time * scales[i] * velocity[i];
        }
    }
}
