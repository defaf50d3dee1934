package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.Vectors;

/**
 * The two regressions, fitted across populations, that forecast the rates by age at one horizon, with the coefficients
 * that each had in every year. Both predict the error of a baseline forecast that extrapolates a damped trend, over all
 * populations and ages, separately for low and high fertility. A year's coefficients come from outcomes up to that
 * year, so the forecasts made with them are out of sample.
 */
final class Regressions {
    /** The factor by which an observation's weight in the regressions shrinks with each year since it was made. */
    private static final double MEMORY = 0.95;

    private static final double RIDGE = 1.5;

    /**
     * The threshold of Huber's robust weights, before it is scaled to the horizon by {@link Horizon#reach}. A past
     * forecast whose mean absolute error over the ages is larger gets less weight in the regressions.
     */
    private static final double ROBUST_ERROR = 0.005;

    /**
     * A constant added to each age's weight so that low rates count too. The weight is otherwise the square-root rate,
     * because the error in a rate is about twice its square root times the error in that square root.
     */
    private static final double LEAST_WEIGHT = 0.02;

    private final Horizon horizon;
    private final Parameters parameters;
    private final int firstYear;

    /**
     * The coefficients of the regression that has a steady drift among its predictors, as
     * {@code [2 x (year - firstYear) + class][predictor]}. The class is 0 for low fertility and 1 for high.
     * {@link #withPool} has the same layout.
     */
    private final double[][] withDrift;

    private final double[][] withPool;

    Regressions(Horizon horizon, Parameters parameters) {
        this.horizon = horizon;
        this.parameters = parameters;
        firstYear = parameters.integer("first");
        withDrift = parameters.matrix("drift");
        withPool = parameters.matrix("pool");
    }

    Horizon horizon() {
        return horizon;
    }

    Parameters parameters() {
        return parameters;
    }

    double[] withDrift(OriginPredictors start) {
        return forecast(start, Predictor.WITH_DRIFT, withDrift);
    }

    double[] withPool(OriginPredictors start) {
        return forecast(start, Predictor.WITH_POOL, withPool);
    }

    private double[] forecast(OriginPredictors start, List<Predictor> predictors, double[][] coefficients) {
        int row = 2 * (start.state().year() - firstYear);
        double high = start.state().high();
        double[] roots = start.baseline(horizon);
        double[] correction = new double[roots.length];
        for (int i = 0; i < predictors.size(); i++) {
            double coefficient = (1 - high) * coefficients[row][i] + high * coefficients[row + 1][i];
            Vectors.addScaled(correction, coefficient, start.predictor(predictors.get(i), horizon));
        }
        for (int x = 0; x < roots.length; x++) {
            roots[x] += start.openness(x) * correction[x];
        }
        return roots;
    }

    /**
     * Accumulates the regressions' normal equations by target year and by low or high fertility, from past forecasts
     * that may be added in any order.
     */
    static final class Sums {
        private final Horizon horizon;
        private final Range years;
        private final NormalEquations[] equations;

        Sums(Horizon horizon, Range years) {
            this.horizon = horizon;
            this.years = years;
            equations = new NormalEquations[2 * years.size()];
            Arrays.setAll(equations, row -> new NormalEquations(Predictor.ALL.size()));
        }

        /**
         * Adds each usable origin year of a population's series to the regressions as one case: the predictors known in
         * that year, and the error that the baseline forecast from it made. An origin is usable if it was observed (not
         * interpolated), has enough years before it, and the year forecast is in the series.
         */
        void add(List<OriginPredictors> starts, FilteredSeries series) {
            for (OriginPredictors start : starts) {
                FilteredYear state = start.state();
                if (state.isSettled()
                        && state.observed()
                        && state.year() + horizon.years() <= series.last().year()) {
                    add(start, series);
                }
            }
        }

        private void add(OriginPredictors start, FilteredSeries series) {
            int year = start.state().year() + horizon.years();
            double[] errors = Vectors.difference(series.in(year).roots(), start.baseline(horizon));
            double[] weights = new double[errors.length];
            double size = 0;
            double sum = 0;
            for (int x = 0; x < errors.length; x++) {
                weights[x] = (start.state().level()[x] + LEAST_WEIGHT) * start.openness(x);
                size += weights[x] * Math.abs(errors[x]);
                sum += weights[x];
            }
            double[][] columns = new double[Predictor.ALL.size()][];
            Arrays.setAll(columns, i -> start.predictor(Predictor.ALL.get(i), horizon));
            for (int group = 0; group < 2 && sum > 0; group++) {
                double share =
                        group == 0 ? 1 - start.state().high() : start.state().high();
                if (share > 0) {
                    double scale = Math.max(size / sum, ROBUST_ERROR * horizon.reach());
                    equations[2 * (year - years.first()) + group].add(
                            columns, Vectors.scaled(share / scale, weights), errors);
                }
            }
        }

        Regressions solve() {
            double[][] withDrift = new double[equations.length][];
            double[][] withPool = new double[equations.length][];
            for (int group = 0; group < 2; group++) {
                NormalEquations soFar = new NormalEquations(Predictor.ALL.size());
                for (int row = group; row < equations.length; row += 2) {
                    soFar.discount(MEMORY);
                    soFar.add(equations[row]);
                    withDrift[row] = solve(soFar, Predictor.WITH_DRIFT);
                    withPool[row] = solve(soFar, Predictor.WITH_POOL);
                }
            }
            return new Regressions(
                    horizon,
                    Parameters.builder()
                            .put("first", years.first())
                            .put("drift", withDrift)
                            .put("pool", withPool)
                            .build());
        }

        private double[] solve(NormalEquations sums, List<Predictor> predictors) {
            return sums.solve(
                    predictors.stream().mapToInt(Predictor.ALL::indexOf).toArray(), RIDGE / horizon.reach());
        }
    }
}
