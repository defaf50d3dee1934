package org.fertcast.demography.series;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;

/** An ARIMA(p, d, q) model of one series. It may have a constant, which is the mean if d = 0 and the drift if d = 1. */
public final class Arima implements SeriesModel {
    /**
     * The name under which a saved model's parameters hold the array of p, d, q, and then 1 if the model has a constant
     * or 0 if not.
     */
    static final String ORDERS = "orders";

    private final Parameters parameters;
    private final int d;
    private final double[] ar;
    private final double[] ma;
    private final double variance;

    Arima(Parameters parameters) {
        this.parameters = parameters;
        d = (int) parameters.vector(ORDERS)[1];
        ar = parameters.vector("ar");
        ma = parameters.vector("ma");
        variance = parameters.number("variance");
    }

    /**
     * Fits an ARIMA model. The number of differences is chosen by KPSS tests, and p, q and the constant by a stepwise
     * search for the lowest AICc under the exact likelihood. NaN marks a missing value. A constant series is forecast
     * to stay constant, and a straight line to continue, both with no variance.
     */
    public static SeriesFit fit(double[] series) {
        return fit(series, 2);
    }

    /**
     * Chooses and fits a model as {@link #fit(double[])} does, but with at most {@code mostDifferences} differences. A
     * model with two differences extrapolates the latest slope indefinitely.
     */
    public static SeriesFit fit(double[] series, int mostDifferences) {
        Span span = new Span(series);
        int d = Math.min(mostDifferences, Kpss.differences(span.observedValues()));
        return new ArimaSearch(new Differenced(span, d)).best().fit();
    }

    /**
     * Returns an AR(1) model with the given coefficients, which forecasts from the value {@code last}. Phi may be 1.
     */
    public static SeriesModel autoregression(double phi, double mean, double shockVariance, double last) {
        return new Arima(Parameters.builder()
                .put(ORDERS, new double[] {1, 0, 0, 1})
                .put("ar", phi)
                .put("ma", new double[0])
                .put("constant", mean)
                .put("variance", shockVariance)
                .put("state", phi * (last - mean))
                .put("last", new double[0])
                .put("missing", 0)
                .build());
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public String name() {
        String constant = parameters.vector(ORDERS)[3] == 0 ? "" : d == 0 ? " with mean" : " with drift";
        return "ARIMA(" + ar.length + "," + d + "," + ma.length + ")" + constant;
    }

    @Override
    public double[] means(int horizon) {
        double[] state = parameters.vector("state");
        double[] means = Arrays.copyOf(state, missingAtEnd() + horizon);
        recurse(means);
        double constant = parameters.number("constant");
        Arrays.setAll(means, h -> means[h] + constant);
        double[] last = parameters.vector("last");
        for (int level = d - 1; level >= 0; level--) {
            accumulate(means, Span.differences(last, level)[d - 1 - level]);
        }
        return Arrays.copyOfRange(means, missingAtEnd(), means.length);
    }

    @Override
    public double[] psi(int count) {
        double[] psi = new double[count];
        Arrays.setAll(psi, j -> j == 0 ? 1 : j <= ma.length ? ma[j - 1] : 0);
        recurse(psi);
        for (int level = 0; level < d; level++) {
            accumulate(psi, 0);
        }
        return psi;
    }

    @Override
    public double shockVariance() {
        return variance;
    }

    @Override
    public int missingAtEnd() {
        return parameters.integer("missing");
    }

    private void recurse(double[] values) {
        for (int t = 0; t < values.length; t++) {
            for (int j = 0; j < Math.min(t, ar.length); j++) {
                values[t] += ar[j] * values[t - 1 - j];
            }
        }
    }

    private static void accumulate(double[] values, double start) {
        Arrays.setAll(values, t -> values[t] + (t == 0 ? start : values[t - 1]));
    }
}
