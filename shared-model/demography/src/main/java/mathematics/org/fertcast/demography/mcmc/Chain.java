package org.fertcast.demography.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.numeric.Vectors;

/** One seeded chain of the No-U-Turn sampler. It shares nothing with others; use it in one thread at a time. */
public final class Chain {
    /**
     * The ends of the warm-up's adaptation windows, as shares of its length. Only the step size is tuned after them.
     */
    private static final double[] WINDOWS = {0.1, 0.25, 0.45, 0.85};

    private static final int SHORTEST_WINDOW = 10;
    private static final double FIRST_STEP_SIZE = 0.1;

    private final Tuning tuning;
    private final UniformRandomProvider random;
    private final List<double[]> draws = new ArrayList<>();
    private Coordinates coordinates;
    private Leapfrog integrator;
    private Phase current;
    private double stepSize = FIRST_STEP_SIZE;
    private long earlierGradients;
    private int thinning = 1;
    private int iterations;
    private int divergences;
    private int saturations;

    /**
     * The settings of the No-U-Turn sampler that a user may choose.
     *
     * @param acceptance the mean acceptance probability that the tuning of the step size aims for
     * @param depth the maximum tree depth; a trajectory has fewer than 2^depth steps
     */
    public record Tuning(double acceptance, int depth) {}

    /** Creates an MCMC chain at the parameter values {@code start}, where the density must be positive. */
    public Chain(Coordinates coordinates, double[] start, Tuning tuning, long seed) {
        this.coordinates = coordinates;
        this.tuning = tuning;
        random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
        integrator = new Leapfrog(coordinates, Vectors.filled(start.length, 1));
        current = Phase.atRest(coordinates, coordinates.position(start));
        if (Double.isInfinite(current.energy)) {
            throw new IllegalArgumentException("A chain cannot start where the density is zero");
        }
    }

    /**
     * Runs {@code count} warm-up iterations, which tune the sampler's coordinates, metric (mass matrix) and step size.
     * The listener is called after each iteration.
     */
    public void warmUp(int count, Runnable listener) {
        int done = 0;
        for (double share : WINDOWS) {
            int length = (int) (share * count) - done;
            if (length >= SHORTEST_WINDOW) {
                adapt(tuneStepSize(length, listener));
                done += length;
            }
        }
        tuneStepSize(count - done, listener);
    }

    /** Adds {@code count} draws without further tuning. The listener is called after each iteration. */
    public void sample(int count, Runnable listener) {
        for (int i = 0; i < count; i++) {
            for (int skipped = 0; skipped < thinning; skipped++) {
                Transition.Outcome outcome = move(stepSize, listener);
                divergences += outcome.diverged() ? 1 : 0;
                saturations += outcome.saturated() ? 1 : 0;
                iterations++;
            }
            draws.add(coordinates.parameters(current.position));
        }
    }

    /**
     * Doubles the length of the chain and thins it by two, so that the number of draws held in memory stays the same.
     */
    public void doubleLength(Runnable listener) {
        int count = draws.size();
        sample(count, listener);
        for (int i = 0; i < count; i++) {
            draws.set(i, draws.get(2 * i + 1));
        }
        draws.subList(count, 2 * count).clear();
        thinning *= 2;
    }

    /** The model's parameters at evenly spaced iterations since the warm-up. Do not change them. */
    public List<double[]> draws() {
        return Collections.unmodifiableList(draws);
    }

    /** Returns the number of iterations since the warm-up. */
    public int iterations() {
        return iterations;
    }

    /** Returns the number of divergent trajectories since the warm-up. */
    public int divergences() {
        return divergences;
    }

    /** Returns the number of trajectories since the warm-up that were stopped by the maximum tree depth. */
    public int saturations() {
        return saturations;
    }

    /** Returns the number of gradient evaluations in all trajectories, including those of the warm-up. */
    public long gradients() {
        return earlierGradients + integrator.gradients();
    }

    public double stepSize() {
        return stepSize;
    }

    private List<double[]> tuneStepSize(int count, Runnable listener) {
        StepSize search = new StepSize(stepSize, tuning.acceptance());
        List<double[]> window = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            search.learn(move(search.current(), listener).acceptance());
            window.add(coordinates.parameters(current.position));
        }
        stepSize = search.settled();
        return window;
    }

    private void adapt(List<double[]> window) {
        coordinates = coordinates.adaptedTo(window);
        List<Phase> points = window.stream()
                .map(draw -> Phase.atRest(coordinates, coordinates.position(draw)))
                .toList();
        current = points.get(points.size() - 1);
        double[] scales = new double[current.position.length];
        Arrays.setAll(scales, i -> scale(points, i));
        earlierGradients = gradients();
        integrator = new Leapfrog(coordinates, scales);
    }

    /**
     * Estimates the scale of coordinate i as sqrt(sd of the draws / sd of their gradients). For a normal target this
     * gives its standard deviation from as few as two draws.
     */
    private static double scale(List<Phase> points, int i) {
        double ratio = StatUtils.variance(
                        points.stream().mapToDouble(point -> point.position[i]).toArray())
                / StatUtils.variance(
                        points.stream().mapToDouble(point -> point.gradient[i]).toArray());
        return ratio > 0 && Double.isFinite(ratio) ? Math.pow(ratio, 0.25) : 1;
    }

    private Transition.Outcome move(double size, Runnable listener) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The sampler was interrupted");
        }
        Transition.Outcome outcome = new Transition(integrator, random, current).run(size, tuning.depth());
        current = outcome.draw();
        listener.run();
        return outcome;
    }
}
