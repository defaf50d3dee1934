package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.Vectors;

/**
 * The two pooled regressions of one horizon, with the coefficients that each had in every year. Both predict the
 * baseline's error from the predictors, over all populations and ages. A year's coefficients come from outcomes up to
 * that year, so the forecasts made with them are out of sample.
 */
final class Regressions {
    /** The yearly weight of older outcomes. */
    private static final double MEMORY = 0.95;

    private static final double RIDGE = 1.5;

    /** A schedule whose mean error passes this, per unit of reach, counts for less (Huber's weights). */
    private static final double ROBUST_ERROR = 0.005;

    /** A root's error times twice the root is the rate's error. This much is added so that low rates count too. */
    private static final double LEAST_WEIGHT = 0.02;

    private final Horizon horizon;
    private final Parameters parameters;
    private final int firstYear;

    /** {@code [year - firstYear][predictor]} */
    private final double[][] withDrift;

    private final double[][] withPool;

    Regressions(Horizon horizon, Parameters parameters) {
        this.horizon = horizon;
        this.parameters = parameters;
        firstYear = parameters.integer("first");
        withDrift = parameters.matrix("drift");
        withPool = parameters.matrix("pool");
    }

    static Regressions learn(List<PredictorSeries> panel, Horizon horizon, Range years) {
        NormalEquations equations = new NormalEquations(Predictor.ALL.size());
        double[][] withDrift = new double[years.size()][];
        double[][] withPool = new double[years.size()][];
        for (int t = 0; t < years.size(); t++) {
            equations.discount(MEMORY);
            for (PredictorSeries series : panel) {
                List<OriginPredictors> starts = series.starts(horizon);
                int index = starts.isEmpty()
                        ? -1
                        : years.first()
                                + t
                                - horizon.years()
                                - starts.get(0).state().year();
                if (index >= 0 && index < starts.size()) {
                    OriginPredictors start = starts.get(index);
                    add(equations, start, horizon, series.outcome(start, horizon));
                }
            }
            withDrift[t] = solve(equations, Predictor.WITH_DRIFT, horizon);
            withPool[t] = solve(equations, Predictor.WITH_POOL, horizon);
        }
        return new Regressions(
                horizon,
                Parameters.builder()
                        .put("first", years.first())
                        .put("drift", withDrift)
                        .put("pool", withPool)
                        .build());
    }

    Horizon horizon() {
        return horizon;
    }

    Parameters parameters() {
        return parameters;
    }

    double[] withDrift(OriginPredictors start) {
        return forecast(start, Predictor.WITH_DRIFT, withDrift[start.state().year() - firstYear]);
    }

    double[] withPool(OriginPredictors start) {
        return forecast(start, Predictor.WITH_POOL, withPool[start.state().year() - firstYear]);
    }

    private double[] forecast(OriginPredictors start, List<Predictor> predictors, double[] coefficients) {
        double[] roots = start.baseline(horizon);
        double[] correction = new double[roots.length];
        for (int i = 0; i < coefficients.length; i++) {
            Vectors.addScaled(correction, coefficients[i], start.predictor(predictors.get(i), horizon));
        }
        for (int x = 0; x < roots.length; x++) {
            roots[x] += start.openness(x) * correction[x];
        }
        return roots;
    }

    private static void add(NormalEquations equations, OriginPredictors start, Horizon horizon, double[] outcome) {
        double[] errors = Vectors.difference(outcome, start.baseline(horizon));
        double[] weights = new double[errors.length];
        double size = 0;
        double sum = 0;
        for (int x = 0; x < errors.length; x++) {
            weights[x] = (start.state().level()[x] + LEAST_WEIGHT) * start.openness(x);
            size += weights[x] * Math.abs(errors[x]);
            sum += weights[x];
        }
        if (sum > 0) {
            double[][] columns = new double[Predictor.ALL.size()][];
            Arrays.setAll(columns, i -> start.predictor(Predictor.ALL.get(i), horizon));
            double scale = Math.max(size / sum, ROBUST_ERROR * horizon.reach());
            equations.add(columns, Vectors.scaled(1 / scale, weights), errors);
        }
    }

    private static double[] solve(NormalEquations equations, List<Predictor> predictors, Horizon horizon) {
        return equations.solve(
                predictors.stream().mapToInt(Predictor.ALL::indexOf).toArray(), RIDGE / horizon.reach());
    }
}
