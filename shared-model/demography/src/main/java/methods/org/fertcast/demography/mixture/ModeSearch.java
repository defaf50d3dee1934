package org.fertcast.demography.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.numeric.Vectors;

/**
 * Searches for the modes of the posterior of the model in which a cohort's schedule is a mixture of two densities. The
 * modes differ in what the densities stand for (two halves of the schedule, or a small early hump beside the rest), in
 * the cohort at which that changes, and in the ages that are fitted closely. So the search climbs from random schedules
 * and overdispersions, and then from the best modes with a run of cohorts taken from another mode or a random start.
 * Use it in one thread.
 */
final class ModeSearch {
    /** The distance, in posterior standard deviations, within which two results of the search count as one mode. */
    private static final double SAME = 5;

    /**
     * The starting standard deviation of the steps of each {@link ParameterWalk}. The values are typical of countries.
     */
    private static final double[] FIRST_SDS = {0.04, 0.3, 0.25, 0.12, 0.15, 0.15, 1.5};

    /** The number of best modes from which new starting points are spliced together. */
    private static final int PARENTS = 4;

    private final Posterior posterior;
    private final Layout layout;
    private final Ascent ascent;
    private final UniformRandomProvider random;
    private final List<Mode> modes = new ArrayList<>();

    ModeSearch(Posterior posterior, UniformRandomProvider random) {
        this.posterior = posterior;
        this.random = random;
        layout = posterior.layout;
        ascent = new Ascent(posterior);
    }

    /**
     * Searches from the given number of starting points, and returns the distinct modes that are not negligible, in
     * descending order of mass. The listener is called after each start.
     */
    List<Mode> run(int starts, Runnable listener) {
        for (int start = 0; start < starts; start++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The search for modes was interrupted");
            }
            double best = modes.isEmpty() ? Double.NEGATIVE_INFINITY : modes.get(0).logMass;
            keep(ascent.from(2 * start < starts ? randomStart() : splicedStart(), best));
            listener.run();
        }
        double least = modes.get(0).logMass - Ascent.HOPELESS;
        return modes.stream().filter(mode -> mode.logMass >= least).toList();
    }

    /**
     * Chooses at most {@code most} modes that lie far apart: the first candidate, and then repeatedly the candidate
     * that is farthest from those already chosen.
     */
    List<Mode> spread(List<Mode> candidates, int most) {
        List<Mode> taken = new ArrayList<>(candidates.subList(0, 1));
        Comparator<Mode> byDistance = Comparator.comparingDouble(candidate -> taken.stream()
                .mapToDouble(mode -> distance(mode, candidate))
                .min()
                .orElseThrow());
        while (taken.size() < Math.min(most, candidates.size())) {
            taken.add(Collections.max(candidates, byDistance));
        }
        return taken;
    }

    /**
     * Returns a random starting point for the search for posterior modes, in which the parameters change linearly from
     * the oldest cohort to the youngest.
     */
    private double[] randomStart() {
        double[] point = new double[layout.size()];
        double[] oldest = randomShape();
        double[] youngest = random.nextBoolean() ? oldest : randomShape();
        for (int i = 0; i < layout.dispersion(); i++) {
            int j = i % ParameterWalk.PER_COHORT;
            point[i] = oldest[j] + (youngest[j] - oldest[j]) * (i - j) / layout.dispersion();
        }
        boolean even = random.nextInt(3) == 0;
        for (int i = layout.dispersion(); i < layout.walks(); i++) {
            point[i] = even ? 3 : random.nextDouble(0, 8);
        }
        ParameterWalk.ALL.forEach(series -> point[layout.logSd(series)] = Math.log(FIRST_SDS[series.index]));
        return point;
    }

    /**
     * Draws the six parameters of a cohort's fertility curve, so that the weighted mean location of its two densities
     * is a usual age at childbearing.
     */
    private double[] randomShape() {
        double logit = random.nextDouble(-3.5, 3);
        double gap = random.nextDouble(2.5, 12);
        double location = Math.max(17, random.nextDouble(23, 29) - gap / (1 + Math.exp(logit)));
        return new double[] {2, 2 * location + gap, gap, random.nextDouble(1.5, 6), random.nextDouble(3, 7), logit};
    }

    /**
     * Returns a starting point that copies one of the best posterior modes found so far, but takes the shape parameters
     * before or after a random cohort from another mode or from a random start.
     */
    private double[] splicedStart() {
        double[] point = (random.nextBoolean() ? modes.get(0) : parent()).point.clone();
        double[] donor = modes.size() > 1 && random.nextBoolean() ? parent().point : randomStart();
        int cut = ParameterWalk.PER_COHORT * random.nextInt(layout.cohorts());
        boolean young = random.nextInt(3) > 0;
        for (int i = young ? cut : 0; i < (young ? layout.dispersion() : cut); i++) {
            if (i % ParameterWalk.PER_COHORT != ParameterWalk.LEVEL.index) {
                point[i] = donor[i];
            }
        }
        if (random.nextBoolean()) {
            System.arraycopy(donor, layout.dispersion(), point, layout.dispersion(), Dispersion.COEFFICIENTS);
        }
        return point;
    }

    private Mode parent() {
        return modes.get(random.nextInt(Math.min(PARENTS, modes.size())));
    }

    private void keep(Mode found) {
        Whitening around = new Whitening(posterior, posterior.expand(found.point));
        List<Mode> same = modes.stream()
                .filter(mode -> distance(around, found, mode) < SAME)
                .toList();
        if (same.stream().allMatch(mode -> mode.logMass < found.logMass)) {
            modes.removeAll(same);
            modes.add(found);
            modes.sort(Comparator.comparingDouble(mode -> -mode.logMass));
        }
    }

    private double distance(Mode centre, Mode other) {
        return distance(new Whitening(posterior, posterior.expand(centre.point)), centre, other);
    }

    private double distance(Whitening around, Mode centre, Mode other) {
        double[] point = centre.point.clone();
        System.arraycopy(other.point, 0, point, 0, layout.walks());
        double[] standardised = Arrays.copyOf(around.position(point), layout.walks());
        return Math.sqrt(Vectors.dot(standardised, standardised));
    }
}
