package org.fertcast.demography.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.LeastSquares;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The maximum-likelihood estimate of one exponential smoothing (ETS) model, including its initial states. It is found
 * by least squares. If the model has multiplicative errors, each relative error is multiplied by the geometric mean of
 * the predictions, so that least squares maximises that model's likelihood too.
 */
final class EtsEstimate {
    private static final double LEAST = 1e-4;

    /**
     * The lower bounds of the search parameters: the initial level, alpha, the initial slope, beta as a fraction of the
     * way from its minimum to alpha, and phi.
     */
    private static final double[] LOWER = {Double.NEGATIVE_INFINITY, LEAST, Double.NEGATIVE_INFINITY, 0, 0.8};

    private static final double[] UPPER = {Double.POSITIVE_INFINITY, 1 - LEAST, Double.POSITIVE_INFINITY, 1, 0.98};

    /**
     * The starting values of alpha and of beta's fraction of alpha. There are two starts because the likelihood often
     * has one peak with a constant slope and another with a changing slope.
     */
    private static final double[][] STARTS = {{0.3, 0.1}, {0.9, 0.4}};

    private static final int FIRST_YEARS = 10;
    private static final double TOLERANCE = 1e-6;

    private final Span span;
    private final Trend trend;
    private final boolean multiplicative;
    private final double unit;
    private final double[] values;
    private final double[] predictions;
    private final double[] point;
    private final double aicc;
    private double level;
    private double slope;

    /**
     * Fits a model with additive errors if {@code additive} is null. Otherwise it fits one with multiplicative errors,
     * starting from that additive estimate, which must have the same trend.
     */
    EtsEstimate(Span span, Trend trend, @Nullable EtsEstimate additive) {
        this.span = span;
        this.trend = trend;
        multiplicative = additive != null;
        double[] changes = Span.differences(span.values, 1);
        unit = Span.isConstant(span.values) ? 1 : Math.sqrt(Vectors.dot(changes, changes) / changes.length);
        values = Vectors.scaled(1 / unit, span.values);
        predictions = new double[values.length];
        LeastSquares search = new LeastSquares(
                this::scaledErrors,
                values.length,
                Arrays.copyOf(LOWER, trend.parameters),
                Arrays.copyOf(UPPER, trend.parameters));
        List<double[]> starts = additive == null ? starts() : List.of(additive.point, starts().get(0));
        LeastSquares.Solution best = starts.stream()
                .map(start -> search.solve(start, TOLERANCE))
                .min(Comparator.comparingDouble(LeastSquares.Solution::sumOfSquares))
                .orElseThrow();
        point = best.point();
        double penalty = Span.aiccPenalty(trend.parameters + 1, span.observed);
        aicc = Double.isInfinite(penalty)
                ? penalty
                : span.observed * (Math.log(best.sumOfSquares()) + 2 * Math.log(unit)) + penalty;
    }

    double aicc() {
        return aicc;
    }

    SeriesFit fit() {
        predict(point, new double[values.length]);
        double sum = 0;
        for (int t = 0; t < values.length; t++) {
            double error = (values[t] - predictions[t]) * (multiplicative ? 1 / predictions[t] : unit);
            sum += span.missing[t] ? 0 : error * error;
        }
        Ets model = new Ets(Parameters.builder()
                .put("error", multiplicative ? "M" : "A")
                .put("trend", trend.code)
                .put("alpha", point[1])
                .put("beta", beta(point))
                .put("phi", phi(point))
                .put("level", unit * level)
                .put("slope", unit * slope)
                .put("variance", sum / Math.max(1, span.observed - trend.parameters))
                .put("missing", span.missingAtEnd)
                .build());
        return new SeriesFit(model, span.padded(Vectors.scaled(unit, predictions)), aicc);
    }

    /**
     * Returns the starting points of the search. Their initial states come from the mean of the first years, or from a
     * line fitted to those years if the model has a trend.
     */
    private List<double[]> starts() {
        int n = Math.min(FIRST_YEARS, values.length);
        double mean = Span.mean(Arrays.copyOf(values, n));
        double rise = 0;
        for (int t = 0; trend != Trend.NONE && t < n; t++) {
            rise += (t - (n - 1) / 2.0) * values[t] * 12 / (n * (n * n - 1.0));
        }
        List<double[]> starts = new ArrayList<>();
        for (double[] start : STARTS) {
            double[] all = {mean - rise * (n + 1) / 2, start[0], rise, start[1], 0.95};
            starts.add(Arrays.copyOf(all, trend.parameters));
        }
        return starts;
    }

    private double beta(double[] at) {
        return trend == Trend.NONE ? 0 : LEAST + at[3] * (at[1] - LEAST);
    }

    private double phi(double[] at) {
        return trend == Trend.DAMPED ? at[4] : 1;
    }

    /**
     * Runs the smoothing recursions, and records the one-step predictions and errors. The states are updated in the
     * same way for additive and multiplicative errors. A missing value has an error of 0.
     */
    private void predict(double[] at, double[] errors) {
        double alpha = at[1];
        double beta = beta(at);
        double phi = phi(at);
        double l = at[0];
        double b = trend == Trend.NONE ? 0 : at[2];
        for (int t = 0; t < values.length; t++) {
            b *= phi;
            l += b;
            predictions[t] = l;
            double error = span.missing[t] ? 0 : values[t] - l;
            errors[t] = error;
            l += alpha * error;
            b += beta * error;
        }
        level = l;
        slope = b;
    }

    private void scaledErrors(double[] at, double[] errors) {
        predict(at, errors);
        if (multiplicative) {
            double mean = geometricMean();
            for (int t = 0; t < errors.length; t++) {
                errors[t] *= mean / predictions[t];
            }
        }
    }

    /**
     * Returns the geometric mean of the predictions. For speed it multiplies them, and takes a logarithm only when the
     * product nears overflow or underflow.
     */
    private double geometricMean() {
        double logs = 0;
        double product = 1;
        for (int t = 0; t < values.length; t++) {
            product *= span.missing[t] ? 1 : Math.abs(predictions[t]);
            if (product > 1e200 || product < 1e-200) {
                logs += Math.log(product);
                product = 1;
            }
        }
        return Math.exp((logs + Math.log(product)) / span.observed);
    }
}
