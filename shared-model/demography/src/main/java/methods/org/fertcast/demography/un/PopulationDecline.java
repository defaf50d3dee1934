package org.fertcast.demography.un;

import java.util.Arrays;

/**
 * One chain's state of one population's fertility decline (phase II). The TFR f follows f(t + 1) = f(t) - k d
 * share(f(t)) + error, where k is the step in years, d the maximum pace, and share the {@link DeclineCurve}.
 */
final class PopulationDecline {
    /**
     * The index of the maximum pace of the TFR's decline among the transformed parameters. The first five parameters
     * follow world-level distributions, and the sixth is the TFR U at which the decline starts.
     */
    static final int PACE = 0;

    static final int END = 1;
    static final int GAMMA = 2;
    static final int LAWS = 5;
    private static final int START = 5;

    /** The lower limit of the uniform prior on the starting TFR U, for a decline that began before the data. */
    private static final double LEAST_START = 5.5;

    private static final double GREATEST_START = 8.8;

    /**
     * The TFR before each time step (one or five years) of the fertility decline. {@link #changes} holds the change in
     * each step.
     */
    final double[] levels;

    private final double[] changes;

    /**
     * The index of the first time step of the TFR's decline whose error follows the distribution that ordinary steps
     * share. It is 1 if the start of the decline was observed, because the first step then has a distribution of its
     * own, and otherwise 0.
     */
    final int firstCommon;

    /**
     * The index of the first time step of the TFR's decline from 1975 on. The errors of earlier steps are scaled by a
     * factor of their own.
     */
    final int firstQuiet;

    private final int step;
    private final boolean early;
    private final DeclineErrors errors;
    private final MetropolisStep[] moves = new MetropolisStep[START + 1];
    private final double[] precisions;
    private final double[] values = new double[START + 1];
    private double[] shares;
    private double pace;
    private double logLikelihood;

    private final double[] proposed = new double[START + 1];
    private double[] proposedShares;
    private double proposedPace;
    private double proposedLikelihood;

    PopulationDecline(SteppedTfr series, WorldLaw[] laws, DeclineErrors errors, RandomDraws random) {
        this.errors = errors;
        Phases phases = Phases.of(series);
        int from = phases.decline();
        step = series.step;
        early = phases.early();
        levels = Arrays.copyOfRange(series.values, from, phases.recovery());
        changes = new double[levels.length];
        Arrays.setAll(changes, t -> series.values[from + t + 1] - levels[t]);
        firstCommon = early ? 0 : Math.min(1, levels.length);
        int quiet = firstCommon;
        while (quiet < levels.length && series.year(from + quiet) < DeclineErrors.NOISY_BEFORE) {
            quiet++;
        }
        firstQuiet = quiet;
        precisions = new double[levels.length];
        shares = new double[levels.length];
        proposedShares = new double[levels.length];
        Arrays.setAll(moves, i -> new MetropolisStep(random, 1));
        for (int i = 0; i < LAWS; i++) {
            values[i] = laws[i].draw(random);
        }
        values[START] = early ? random.uniform(LEAST_START, GREATEST_START) : series.values[from];
        pace = pace(values);
        fillShares(values, shares);
    }

    double value(int parameter) {
        return values[parameter];
    }

    /** Returns the maximum pace d of the decline, in children per woman per year. */
    double pace() {
        return pace;
    }

    DeclineCurve curve() {
        return curve(values);
    }

    /** Returns the residual r(t), which is the observed change of the TFR less the expected change. */
    double residual(int t) {
        return changes[t] + step * pace * shares[t];
    }

    double error(int t) {
        return t == 0 ? residual(0) : residual(t) - errors.autocorrelation * residual(t - 1);
    }

    double precision(int t) {
        return precisions[t];
    }

    /**
     * Recomputes the precision of each change in the TFR, and the likelihood, from the error distribution that all
     * populations share. Call it after that distribution changes and before any Metropolis proposal.
     */
    void refresh() {
        ErrorScale scale = errors.scale();
        for (int t = 0; t < levels.length; t++) {
            double sd = t < firstCommon
                    ? errors.first.spread
                    : scale.at(levels[t]) * (t < firstQuiet ? errors.earlyFactor() : 1);
            precisions[t] = 1 / (sd * sd);
        }
        logLikelihood = logLikelihood(pace, shares);
    }

    /** Makes one Metropolis step for each of this population's parameters, given the world-level distributions. */
    void update(WorldLaw[] laws, RandomDraws random, boolean tuning) {
        for (int i = 0; i < LAWS; i++) {
            double value = values[i] + moves[i].propose();
            double prior = laws[i].logDensity(value) - laws[i].logDensity(values[i]);
            if (moves[i].accepts(prior + propose(i, value), tuning)) {
                accept();
            }
        }
        if (early) {
            double start = random.uniform(LEAST_START, GREATEST_START);
            if (random.chance(propose(START, start))) {
                accept();
            }
        }
    }

    /**
     * Adds a constant to the three shape parameters γ of the curve of the TFR's decline. The likelihood depends only on
     * their differences.
     */
    void shiftGammas(double shift) {
        for (int i = GAMMA; i < LAWS; i++) {
            values[i] += shift;
        }
    }

    /**
     * Makes a Metropolis proposal of a value for one parameter, and returns the gain in log likelihood. {@link #accept}
     * adopts the value.
     */
    double propose(int parameter, double value) {
        System.arraycopy(values, 0, proposed, 0, values.length);
        proposed[parameter] = value;
        if (parameter == PACE) {
            proposedPace = pace(proposed);
            System.arraycopy(shares, 0, proposedShares, 0, shares.length);
        } else {
            proposedPace = pace;
            fillShares(proposed, proposedShares);
        }
        proposedLikelihood = logLikelihood(proposedPace, proposedShares);
        return proposedLikelihood - logLikelihood;
    }

    void accept() {
        System.arraycopy(proposed, 0, values, 0, values.length);
        double[] spare = shares;
        shares = proposedShares;
        proposedShares = spare;
        pace = proposedPace;
        logLikelihood = proposedLikelihood;
    }

    private double logLikelihood(double somePace, double[] someShares) {
        double top = step * somePace;
        double sum = 0;
        double expected = firstCommon > 0 ? errors.first.mean : 0;
        for (int t = 0; t < changes.length; t++) {
            double residual = changes[t] + top * someShares[t];
            sum += precisions[t] * (residual - expected) * (residual - expected);
            expected = errors.autocorrelation * residual;
        }
        return -0.5 * sum;
    }

    private void fillShares(double[] at, double[] into) {
        DeclineCurve curve = curve(at);
        for (int t = 0; t < into.length; t++) {
            into[t] = curve.share(levels[t]);
        }
    }

    private static double pace(double[] at) {
        return 0.05 + 0.45 * DeclineCurve.logistic(at[PACE]);
    }

    private static DeclineCurve curve(double[] at) {
        double end = 1 + 1.5 * DeclineCurve.logistic(at[END]);
        double gathering = Math.exp(at[GAMMA] - at[GAMMA + 1]);
        double fading = Math.exp(at[GAMMA + 2] - at[GAMMA + 1]);
        double unit = (at[START] - end) / (gathering + 1 + fading);
        return new DeclineCurve(at[START], unit * gathering, unit * fading, end);
    }
}
