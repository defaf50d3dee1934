package org.fertcast.demography.series;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.LeastSquares;
import org.fertcast.demography.numeric.Vectors;

/**
 * The maximum-likelihood estimate of one ARIMA order. With the shocks' variance concentrated out, the exact likelihood
 * is a sum of squares (Ansley 1979), which is minimised from the conditional least-squares estimate.
 */
final class ArimaEstimate {
    private static final double LEAST_ROOT = 1.01;
    private static final double MOST_PARTIAL = 0.9995;
    private static final double ROUGH = 1e-3;
    private static final double FINE = 1e-6;

    /** The sum of squares below which a fit counts as perfect, for a series scaled to a standard deviation of 1. */
    private static final double PERFECT = 1e-16;

    private final Differenced series;
    private final ArimaOrder order;
    private final Arma arma;
    private final double[] scales;
    private final double[][] directions;
    private final double[] point;
    private final double deviance;

    ArimaEstimate(Differenced series, ArimaOrder order) {
        this.series = series;
        this.order = order;
        int length = series.values.length;
        arma = new Arma(order.p(), order.q());
        scales = new double[length];
        directions = new double[series.gaps.length][length];
        point = search();
        double[] errors = new double[length];
        scaledErrors(point, errors);
        double sum = Vectors.dot(errors, errors);
        int n = series.count();
        deviance = sum < PERFECT
                ? Double.NEGATIVE_INFINITY
                : n * (Math.log(2 * Math.PI * sum / n) + 2 * Math.log(series.unit) + 1);
    }

    ArimaOrder order() {
        return order;
    }

    double aicc() {
        double penalty = Span.aiccPenalty(order.coefficients() + 1, series.count());
        return Double.isInfinite(penalty) ? penalty : deviance + penalty;
    }

    /** Whether the likelihood is defined, and no root is so near the unit circle as to make forecasts unstable. */
    boolean isUsable() {
        return !Double.isNaN(deviance) && arma.rootsExceed(LEAST_ROOT);
    }

    SeriesFit fit() {
        int length = series.values.length;
        double[] errors = new double[length];
        whiten(point, errors);
        double sum = Vectors.dot(errors, errors);
        double variance = sum < PERFECT ? 0 : sum / Math.max(1, series.count() - order.coefficients());

        double[][] regressors = new double[series.gaps.length][length];
        for (int i = 0; i < regressors.length; i++) {
            arma.filter(series.regressors[i], 0, regressors[i], scales);
        }
        arma.filter(series.values, mean(point), errors, scales);
        GapRegression gaps = new GapRegression(regressors, errors);
        double[] fitted = Vectors.filled(length + series.d, Double.NaN);
        for (int t = 0; t < length; t++) {
            fitted[t + series.d] = series.span.values[t + series.d] - series.unit * gaps.nextError() / scales[t];
        }
        double[] completed = series.span.values.clone();
        double[] excess = gaps.coefficients();
        for (int i = 0; i < excess.length; i++) {
            completed[series.gaps[i]] -= series.unit * excess[i];
        }
        double mean = series.unit * mean(point);
        arma.filter(Span.differences(completed, series.d), mean, errors, scales);
        Arima model = new Arima(Parameters.builder()
                .put(Arima.ORDERS, new double[] {order.p(), series.d, order.q(), order.constant() ? 1 : 0})
                .put("ar", arma.ar())
                .put("ma", arma.ma())
                .put("constant", mean)
                .put("variance", variance * series.unit * series.unit)
                .put("state", arma.state())
                .put("last", Arrays.copyOfRange(completed, length, completed.length))
                .put("missing", series.span.missingAtEnd)
                .build());
        return new SeriesFit(model, series.span.padded(fitted), aicc());
    }

    private double[] search() {
        int size = order.coefficients();
        double[] start = new double[size];
        double[] upper = Vectors.filled(size, MOST_PARTIAL);
        if (order.constant()) {
            start[size - 1] = Span.mean(series.values);
            upper[size - 1] = Double.POSITIVE_INFINITY;
        }
        if (order.p() + order.q() == 0 && (size == 0 || series.gaps.length == 0)) {
            return start;
        }
        double[] lower = Vectors.scaled(-1, upper);
        int length = series.values.length;
        double[] rough = new LeastSquares(this::conditionalErrors, length - order.p(), lower, upper)
                .solve(start, ROUGH)
                .point();
        return new LeastSquares(this::scaledErrors, length, lower, upper)
                .solve(rough, FINE)
                .point();
    }

    private double mean(double[] at) {
        return order.constant() ? at[at.length - 1] : 0;
    }

    private void conditionalErrors(double[] at, double[] errors) {
        arma.set(at);
        arma.conditionalShocks(series.values, mean(at), errors);
    }

    private void scaledErrors(double[] at, double[] errors) {
        double factor = Math.exp(whiten(at, errors) / (2 * series.count()));
        for (int t = 0; t < errors.length; t++) {
            errors[t] *= factor;
        }
    }

    /**
     * Writes the standardised one-step errors into {@code errors}, after projecting out by Gram-Schmidt the dummy
     * regressors that stand for missing values. Returns the log determinant term of the likelihood.
     */
    private double whiten(double[] at, double[] errors) {
        arma.set(at);
        double logDeterminant = arma.filter(series.values, mean(at), errors, scales);
        for (int i = 0; i < directions.length; i++) {
            double[] direction = directions[i];
            arma.filter(series.regressors[i], 0, direction, scales);
            for (int j = 0; j < i; j++) {
                Vectors.addScaled(direction, -Vectors.dot(direction, directions[j]), directions[j]);
            }
            double square = Vectors.dot(direction, direction);
            logDeterminant += Math.log(square);
            directions[i] = Vectors.scaled(1 / Math.sqrt(square), direction);
            Vectors.addScaled(errors, -Vectors.dot(errors, directions[i]), directions[i]);
        }
        return logDeterminant;
    }
}
