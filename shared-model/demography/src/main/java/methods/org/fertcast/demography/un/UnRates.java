package org.fertcast.demography.un;

import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.PredictiveDistribution;

/**
 * The UN method's predictive distribution. A path takes one posterior draw, simulates the TFR, and spreads it over
 * ages. The point forecast is the median TFR, spread in the same way. Five-year values are dated at their middle years,
 * and the years between them and the origin are interpolated linearly.
 */
@Internal
public final class UnRates implements PredictiveDistribution {
    public static final String FAMILY = "un";

    /**
     * The number of years that every path is simulated for, so that the horizon requested changes no random draw. It
     * covers the longest horizon from any origin within a five-year period.
     */
    private static final int YEARS = 105;

    private static final String STEP = "step";
    private static final String FIRST_YEAR = "first_year";
    private static final String OBSERVED = "observed";
    private static final String MEDIAN = "median";
    private static final String DRAWS = "draws";
    private static final String AGES = "ages";
    private static final String ORIGIN_RATES = "origin_rates";

    private final Frame frame;
    private final Parameters parameters;
    private final SteppedTfr observed;
    private final double[] median;
    private final double[] originRates;

    public UnRates(Frame frame, Parameters parameters) {
        this.frame = frame;
        this.parameters = parameters;
        observed =
                new SteppedTfr(parameters.integer(STEP), parameters.integer(FIRST_YEAR), parameters.vector(OBSERVED));
        median = parameters.vector(MEDIAN);
        originRates = parameters.vector(ORIGIN_RATES);
        if (frame.origin() + frame.horizon() > observed.year(median.length - 1)) {
            throw new IllegalArgumentException("un cannot project " + frame.horizon() + " years");
        }
    }

    /** Packs what a fit must store to make its forecasts, including the median path of the TFR. */
    static Parameters stored(SteppedTfr observed, double[][] draws, Parameters ages, double[] originRates, long seed) {
        return Parameters.builder()
                .put(STEP, observed.step)
                .put(FIRST_YEAR, observed.firstYear)
                .put(OBSERVED, observed.values)
                .put(MEDIAN, TfrPaths.median(observed, draws, YEARS / observed.step, seed))
                .putRounded(DRAWS, draws)
                .part(AGES, ages)
                .put(ORIGIN_RATES, originRates)
                .build();
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public double[][] central() {
        double[][] rates = frame.newArray();
        new Years().fill(median, rates);
        return rates;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        TfrPaths paths = new TfrPaths(observed, parameters.matrix(DRAWS), steps(), random);
        Years years = new Years();
        return rates -> years.fill(paths.next(), rates);
    }

    private int steps() {
        return median.length - observed.values.length;
    }

    /** Turns paths of total fertility into rates by year and age. */
    private final class Years {
        private final UnAgePatterns patterns =
                new UnAgePatterns(observed, frame.ages(), parameters.part(AGES), steps());
        private final double finalMedian = median[observed.last() + TargetDate.YEARS_LOOKED_AT / observed.step];
        private final int lastObserved = observed.year(observed.last());
        private final double[][] bySteps = new double[stepOf(frame.origin() + frame.horizon()) + 1][originRates.length];

        void fill(double[] path, double[][] rates) {
            patterns.spread(path, finalMedian, bySteps);
            for (int h = 0; h < rates.length; h++) {
                int year = frame.origin() + 1 + h;
                int t = stepOf(year);
                int to = lastObserved + (t + 1) * observed.step;
                int from = t == 0 ? frame.origin() : to - observed.step;
                double[] before = t == 0 ? originRates : bySteps[t - 1];
                double share = (double) (year - from) / (to - from);
                for (int x = 0; x < before.length; x++) {
                    rates[h][x] = (1 - share) * before[x] + share * bySteps[t][x];
                }
            }
        }

        /** Returns the index, from 0, of the first forecast step that is dated in or after the given year. */
        private int stepOf(int year) {
            return (year - lastObserved - 1) / observed.step;
        }
    }
}
