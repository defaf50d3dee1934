package org.fertcast.demography.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.fertcast.demography.core.Parameters;

/**
 * Exponential smoothing in state-space form (Hyndman, Koehler, Ord and Snyder 2008): additive or multiplicative
 * errors, with no trend, a linear one or a damped one.
 */
public final class Ets implements SeriesModel {
    /** The number of observed values up to which only simple exponential smoothing, with no trend, is tried. */
    private static final int SHORT = 6;

    private final Parameters parameters;
    private final boolean multiplicative;
    private final double alpha;
    private final double beta;
    private final double phi;
    private final double variance;

    Ets(Parameters parameters) {
        this.parameters = parameters;
        multiplicative = parameters.text("error").equals("M");
        alpha = parameters.number("alpha");
        beta = parameters.number("beta");
        phi = parameters.number("phi");
        variance = parameters.number("variance");
    }

    /**
     * Fits the model with the lowest AICc. Multiplicative errors are tried if all values are positive. NaN marks a
     * missing value.
     */
    public static SeriesFit fit(double[] series) {
        return best(new Span(series), Arrays.stream(series).noneMatch(value -> value <= 0));
    }

    /** The best model with additive errors, whose forecasts are Gaussian and follow from {@link #psi} exactly. */
    public static SeriesFit fitAdditive(double[] series) {
        return best(new Span(series), false);
    }

    private static SeriesFit best(Span span, boolean positive) {
        if (span.observed <= SHORT || Span.isConstant(span.values)) {
            return new EtsEstimate(span, Trend.NONE, null).fit();
        }
        List<EtsEstimate> estimates = new ArrayList<>();
        for (Trend trend : Trend.values()) {
            EtsEstimate additive = new EtsEstimate(span, trend, null);
            estimates.add(additive);
            if (positive) {
                estimates.add(new EtsEstimate(span, trend, additive));
            }
        }
        return Collections.min(estimates, Comparator.comparingDouble(EtsEstimate::aicc))
                .fit();
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public String name() {
        return "ETS(" + parameters.text("error") + "," + parameters.text("trend") + ",N)";
    }

    @Override
    public double[] means(int horizon) {
        return simulate(horizon, () -> 0);
    }

    @Override
    public double[] psi(int count) {
        double[] psi = new double[count];
        double damped = 0;
        for (int j = 0; j < count; j++) {
            psi[j] = j == 0 ? 1 : alpha + beta * damped;
            damped = phi * (1 + damped);
        }
        return psi;
    }

    /**
     * Returns the variance of one year's shock. Multiplicative errors grow with the level, so for them it returns the
     * variance in the first forecast year.
     */
    @Override
    public double shockVariance() {
        return multiplicative ? variance * Math.pow(means(1)[0], 2) : variance;
    }

    @Override
    public int missingAtEnd() {
        return parameters.integer("missing");
    }

    @Override
    public double[] variances(int horizon) {
        if (!multiplicative) {
            return SeriesModel.super.variances(horizon);
        }
        double[] means = path(missingAtEnd() + horizon, () -> 0);
        double[] psi = psi(means.length);
        double[] squares = new double[means.length];
        double[] variances = new double[means.length];
        for (int h = 0; h < means.length; h++) {
            double carried = 0;
            for (int j = 1; j <= h; j++) {
                carried += variance * psi[j] * psi[j] * squares[h - j];
            }
            squares[h] = means[h] * means[h] + carried;
            variances[h] = carried + variance * squares[h];
        }
        return Arrays.copyOfRange(variances, missingAtEnd(), variances.length);
    }

    @Override
    public double[] simulate(int horizon, DoubleSupplier normal) {
        return Arrays.copyOfRange(path(missingAtEnd() + horizon, normal), missingAtEnd(), missingAtEnd() + horizon);
    }

    /** Simulates the years after the last observed value, including any missing years at the end of the series. */
    private double[] path(int length, DoubleSupplier normal) {
        double level = parameters.number("level");
        double slope = parameters.number("slope");
        double deviation = Math.sqrt(variance);
        double[] path = new double[length];
        for (int t = 0; t < length; t++) {
            slope *= phi;
            level += slope;
            double error = deviation * normal.getAsDouble() * (multiplicative ? level : 1);
            path[t] = level + error;
            level += alpha * error;
            slope += beta * error;
        }
        return path;
    }
}
