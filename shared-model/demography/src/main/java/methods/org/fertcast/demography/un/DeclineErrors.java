package org.fertcast.demography.un;

import java.util.Arrays;

/**
 * One Markov chain's state of the distribution of the errors, the TFR's observed changes less the expected ones, during
 * the fertility decline (phase II). All populations share this distribution.
 */
final class DeclineErrors {
    /**
     * Before this year, the standard deviation of the TFR's change around its expected change is multiplied by an
     * estimated factor.
     */
    static final int NOISY_BEFORE = 1975;

    private static final int TOP = 0;
    private static final int ABOVE = 1;
    private static final int BELOW = 2;
    private static final int PEAK = 3;
    private static final int FACTOR = 4;
    private static final double[] HIGHEST = {0.6, 0.2, 0.2, 6.5, 2};
    private static final double GREATEST_AUTOCORRELATION = 0.9;
    private static final int JUMPS_IN_WARMUP = 6;

    /**
     * The standard deviation of the errors in the TFR's changes is a line in the TFR at low fertility, and the sampler
     * rotates that line about this TFR. A set of low-fertility populations determines the line's height near this TFR,
     * but says little about its slope.
     */
    private static final double PIVOT = 2;

    /**
     * The log likelihood sums the logs of many standard deviations. To save time, this many are multiplied before one
     * logarithm is taken, which is few enough that the product cannot underflow.
     */
    private static final int FACTORS_PER_LOG = 64;

    /**
     * The distribution of the error in the TFR's change over the first time step of a fertility decline whose start was
     * observed.
     */
    final WorldLaw first;

    /** The autocorrelation φ of the errors in successive changes of the TFR. It is 0 for five-year steps. */
    double autocorrelation;

    private final RandomDraws random;
    private final double[] lowest;
    private final MetropolisStep[] steps = new MetropolisStep[HIGHEST.length + 3];
    private double[] values;

    DeclineErrors(boolean annual, RandomDraws random) {
        this.random = random;
        lowest = new double[] {annual ? 0.0045 : 0.01, 0, 0, 3.5, 0.8};
        values = new double[] {
            random.uniform(0.15, 0.35) / (annual ? 3 : 1),
            random.uniform(0, 0.05),
            random.uniform(0, 0.05) / (annual ? 5 : 1),
            random.uniform(lowest[PEAK], HIGHEST[PEAK]),
            random.uniform(lowest[FACTOR], HIGHEST[FACTOR])
        };
        autocorrelation = annual ? random.uniform(0, GREATEST_AUTOCORRELATION) : 0;
        first = new WorldLaw(-0.25, 0.4, random);
        Arrays.setAll(steps, i -> new MetropolisStep(random, i < PEAK ? 0.01 : 0.1));
    }

    ErrorScale scale() {
        return scale(values);
    }

    /**
     * Returns c₁₉₇₅, the factor by which the standard deviation of the errors in the TFR's changes is multiplied before
     * 1975.
     */
    double earlyFactor() {
        return values[FACTOR];
    }

    /**
     * Updates by Metropolis steps the standard deviation of the errors in the TFR's changes, which is a tent-shaped
     * function of the TFR ({@link ErrorScale}). The steps move each parameter, slide the peak along either side, rotate
     * the low-TFR side, and try a {@link #jump}.
     *
     * @param levels the TFR before each error; the first {@code noisy} are from before 1975
     * @param squares the squared errors
     */
    void updateScale(double[] levels, double[] squares, int noisy, boolean tuning) {
        double current = logLikelihood(values, levels, squares, noisy);
        for (int i = 0; i < steps.length; i++) {
            double[] proposed = values.clone();
            double move = steps[i].propose();
            if (i < proposed.length) {
                proposed[i] += move;
            } else if (i == steps.length - 1) {
                proposed[BELOW] += 0.1 * move;
                proposed[TOP] += 0.1 * move * (values[PEAK] - PIVOT);
            } else {
                proposed[PEAK] += move;
                proposed[TOP] += move * (i == proposed.length ? values[BELOW] : -values[ABOVE]);
            }
            double next = logLikelihood(proposed, levels, squares, noisy);
            if (steps[i].accepts(next - current, tuning)) {
                values = proposed;
                current = next;
            }
        }
        for (int jump = 0; jump < (tuning ? JUMPS_IN_WARMUP : 1); jump++) {
            double[] proposed = jump();
            double next = logLikelihood(proposed, levels, squares, noisy);
            if (random.chance(next - current)) {
                values = proposed;
                current = next;
            }
        }
    }

    /** Draws the autocorrelation by a Gibbs step, from the residuals' weighted sums of r(t - 1)² and r(t - 1) r(t). */
    void updateAutocorrelation(double squares, double products) {
        autocorrelation = squares > 1e-12
                ? random.cutNormal(products / squares, 1 / Math.sqrt(squares), 0, GREATEST_AUTOCORRELATION)
                : random.uniform(0, GREATEST_AUTOCORRELATION);
    }

    /**
     * Returns a Metropolis proposal for the standard deviation of the errors in the TFR's changes, which is a
     * tent-shaped function of the TFR. It draws from their priors the TFR S at the tent's peak and the slope a above S,
     * and keeps the tent's low-TFR side on the same line. Such jumps are needed because, with annual data, the
     * posterior of S and a has separate modes that small steps never leave.
     */
    private double[] jump() {
        double[] proposed = values.clone();
        proposed[PEAK] = random.uniform(lowest[PEAK], HIGHEST[PEAK]);
        proposed[ABOVE] = random.uniform(lowest[ABOVE], HIGHEST[ABOVE]);
        proposed[TOP] += values[BELOW] * (proposed[PEAK] - values[PEAK]);
        return proposed;
    }

    private double logLikelihood(double[] at, double[] levels, double[] squares, int noisy) {
        for (int i = 0; i < at.length; i++) {
            if (at[i] < lowest[i] || at[i] > HIGHEST[i]) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        ErrorScale scale = scale(at);
        double sum = 0;
        for (int from = 0; from < levels.length; from += FACTORS_PER_LOG) {
            double product = 1;
            for (int i = from; i < Math.min(levels.length, from + FACTORS_PER_LOG); i++) {
                double sd = scale.at(levels[i]) * (i < noisy ? at[FACTOR] : 1);
                product *= sd;
                sum -= 0.5 * squares[i] / (sd * sd);
            }
            sum -= Math.log(product);
        }
        return sum;
    }

    private static ErrorScale scale(double[] at) {
        return new ErrorScale(at[TOP], at[ABOVE], at[BELOW], at[PEAK]);
    }
}
