package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.Vectors;

/**
 * The expected course of the TFR, as estimated from the data up to one year. The log TFR u changes each year by
 *
 * <pre>PULL x (m - min(u, log 2.1)) - pace(TFR).</pre>
 *
 * The long-run level m is the recent mean log TFR of the populations that have completed the fertility transition. The
 * pace is the yearly fall due to the transition, interpolated linearly between its values at the TFRs in
 * {@link #LEVELS}. It is 0 at the lowest of those TFRs and positive above it, so every population with a high TFR is
 * expected to go through the whole transition.
 */
final class TfrDynamics {
    /**
     * The share of the gap between the log TFR and its long-run level that closes each year. The value is a little
     * below the slowest convergence seen among low-fertility populations in any decade since 1970.
     */
    static final double PULL = 0.015;

    private static final double REPLACEMENT = StrictMath.log(2.1);
    private static final double[] LEVELS = {1.8, 2.3, 3, 4, 5, 6, 7, 8};
    private static final double[] PRIOR_PACE = {0, 0.01, 0.018, 0.023, 0.022, 0.016, 0.009, 0.006};
    private static final double LEAST_PACE = 0.004;

    /**
     * The weight, in population-years, of the prior for the pace at which the TFR falls from each level in a fertility
     * transition. It is large because the observed five-year changes overlap and come from the same era.
     */
    private static final double PRIOR_YEARS = 300;

    private static final int PACE_YEARS = 5;
    private static final double PACE_MEMORY = 0.95;

    /** The prior mean of the long-run TFR, which has the weight of one population. */
    private static final double PRIOR_LEVEL = 1.7;

    private static final double LEVEL_MEMORY = 0.9;

    /** The standard deviation of the log TFR across populations that have completed the fertility transition. */
    private static final double BETWEEN_POPULATIONS = 0.17;

    private final double longRun;
    private final double populations;
    private final double[] pace;

    private TfrDynamics(double longRun, double populations, double[] pace) {
        this.longRun = longRun;
        this.populations = populations;
        this.pace = pace;
    }

    /**
     * Estimates the model of the TFR's course for each of the years, from all the given populations' data up to that
     * year.
     */
    static List<TfrDynamics> learn(List<TfrHistory> pool, Range years) {
        TfrDynamics[] byYear = new TfrDynamics[years.size()];
        NormalEquations equations = new NormalEquations(LEVELS.length);
        double sum = 0;
        double count = 0;
        for (int t = 0; t < byYear.length; t++) {
            int year = years.first() + t;
            sum *= LEVEL_MEMORY;
            count *= LEVEL_MEMORY;
            equations.discount(PACE_MEMORY);
            for (TfrHistory series : pool) {
                TfrYear now = series.in(year);
                if (now != null && now.isPastTransition()) {
                    sum += (1 - LEVEL_MEMORY) * now.span() * now.level();
                    count += (1 - LEVEL_MEMORY) * now.span();
                }
                TfrYear start = series.in(year - PACE_YEARS);
                if (start != null && year <= series.lastYear()) {
                    byYear[t - PACE_YEARS].addPace(equations, start, series.log(year));
                }
            }
            double[] learnt = equations.solve(IntStream.range(1, LEVELS.length).toArray(), PRIOR_YEARS);
            double[] pace = new double[LEVELS.length];
            Arrays.setAll(pace, k -> k == 0 ? 0 : Math.max(LEAST_PACE, PRIOR_PACE[k] + learnt[k - 1]));
            byYear[t] = new TfrDynamics((sum + StrictMath.log(PRIOR_LEVEL)) / (count + 1), count, pace);
        }
        return List.of(byYear);
    }

    static List<TfrDynamics> read(Parameters stored) {
        double[] longRun = stored.vector("level");
        double[] populations = stored.vector("populations");
        double[][] pace = stored.matrix("pace");
        return IntStream.range(0, pace.length)
                .mapToObj(t -> new TfrDynamics(longRun[t], populations[t], pace[t]))
                .toList();
    }

    static Parameters parameters(List<TfrDynamics> byYear) {
        return Parameters.builder()
                .put("level", byYear.stream().mapToDouble(year -> year.longRun).toArray())
                .put(
                        "populations",
                        byYear.stream().mapToDouble(year -> year.populations).toArray())
                .put("pace", byYear.stream().map(year -> year.pace).toArray(double[][]::new))
                .build();
    }

    /** The log of the long-run TFR. */
    double longRun() {
        return longRun;
    }

    /** Returns the effective number of populations from which the long-run TFR is estimated. */
    double populations() {
        return populations;
    }

    /** The standard error of the estimated log of the long-run TFR. */
    double longRunError() {
        return BETWEEN_POPULATIONS / Math.sqrt(populations + 1);
    }

    /** Returns the drift, which is the expected yearly change of the log TFR, at the given log TFR. */
    double drift(double level) {
        return drift(level, 1);
    }

    /**
     * Returns the expected log TFR in each of the next years, starting from the log TFR {@code level}.
     *
     * @param momentum the amount by which the current slope exceeds the expected yearly change
     * @param damping the share of the momentum that is left after each year
     * @param speed the factor by which the pace of the transition is multiplied
     */
    double[] path(double level, double momentum, double damping, double speed, int years) {
        double[] path = new double[years];
        double now = level;
        double left = momentum;
        for (int h = 0; h < years; h++) {
            left *= damping;
            now += drift(now, speed) + left;
            path[h] = now;
        }
        return path;
    }

    private double drift(double level, double speed) {
        return pull(level) - speed * AgeCurves.interpolate(LEVELS, pace, StrictMath.exp(level));
    }

    private double pull(double level) {
        return PULL * (longRun - Math.min(level, REPLACEMENT));
    }

    private void addPace(NormalEquations equations, TfrYear start, double outcome) {
        double[] shares = AgeCurves.interpolationWeights(LEVELS, start.tfr());
        double observed = pull(start.level()) - (outcome - start.level()) / PACE_YEARS;
        equations.add(shares, start.span(), observed - Vectors.dot(shares, PRIOR_PACE));
    }
}
