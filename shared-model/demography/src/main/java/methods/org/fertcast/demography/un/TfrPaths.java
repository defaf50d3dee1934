package org.fertcast.demography.un;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.numeric.SampleQuantiles;

/** Simulates paths of the TFR. It cycles through the posterior draws in a random order. Use it in one thread. */
final class TfrPaths {
    private static final double LEAST_TFR = 0.5;
    private static final int PATHS_OF_MEDIAN = 4000;

    private final SteppedTfr observed;
    private final double[][] draws;
    private final int steps;
    private final int phase;
    private final double lowestObserved;
    private final RandomDraws random;
    private final int[] order;
    private int taken;

    TfrPaths(SteppedTfr observed, double[][] draws, int steps, UniformRandomProvider source) {
        this.observed = observed;
        this.draws = draws;
        this.steps = steps;
        phase = Phases.of(observed).current(observed);
        lowestObserved = Arrays.stream(observed.values).min().orElseThrow();
        random = new RandomDraws(source);
        order = PermutationSampler.natural(draws.length);
        PermutationSampler.shuffle(source, order);
    }

    /** Returns the observed TFRs, followed by the median of the simulated paths at each future step. */
    static double[] median(SteppedTfr observed, double[][] draws, int steps, long seed) {
        TfrPaths paths = new TfrPaths(observed, draws, steps, RandomSource.XO_RO_SHI_RO_128_PP.create(seed));
        int first = observed.values.length;
        double[][] samples = new double[steps][PATHS_OF_MEDIAN];
        for (int i = 0; i < PATHS_OF_MEDIAN; i++) {
            double[] path = paths.next();
            for (int t = 0; t < steps; t++) {
                samples[t][i] = path[first + t];
            }
        }
        double[] median = Arrays.copyOf(observed.values, first + steps);
        SampleQuantiles selection = new SampleQuantiles(PATHS_OF_MEDIAN);
        for (int t = 0; t < steps; t++) {
            median[first + t] = selection.of(samples[t], new double[] {0.5})[0];
        }
        return median;
    }

    /** Returns the observed TFRs, followed by one newly simulated path. */
    double[] next() {
        PosteriorDraw draw = PosteriorDraw.of(draws[order[taken]]);
        taken = (taken + 1) % draws.length;
        int last = observed.last();
        double[] tfr = Arrays.copyOf(observed.values, last + 1 + steps);
        boolean recovering = phase == 3;
        double lowest = lowestObserved;
        double lastFall = draw.fall(tfr[last - 1], observed.step);
        for (int t = last; t < last + steps; t++) {
            recovering |= lowest <= draw.curve().end() && tfr[t] > tfr[t - 1];
            if (recovering) {
                PosteriorDraw.Recovery law = draw.recovery();
                double mean = law.level() + law.persistence() * (tfr[t] - law.level());
                tfr[t + 1] = random.cutNormal(mean, law.sd(), LEAST_TFR, Double.POSITIVE_INFINITY);
            } else {
                double fall = draw.fall(tfr[t], observed.step);
                boolean starts = phase == 1 && t == last;
                double error = starts ? draw.firstMean() : draw.autocorrelation() * (tfr[t] - tfr[t - 1] + lastFall);
                double sd = starts ? draw.firstSd() : draw.scale().at(tfr[t]);
                tfr[t + 1] = random.cutNormal(
                        tfr[t] - fall + error, sd, LEAST_TFR, draw.curve().start());
                lastFall = fall;
                lowest = Math.min(lowest, tfr[t + 1]);
            }
        }
        return tfr;
    }
}
