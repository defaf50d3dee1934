package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.numeric.LeastSquares;

/**
 * Brass's relational Gompertz model: Y = alpha + beta Y_standard, where Y = -ln(-ln P) and P is the share of the TFR
 * reached by an age. The TFR is the observed one. De Beer (2011) prints the model with the rates themselves as P,
 * which is also offered.
 */
public final class Brass {
    private static final double[] LOWER = {-20, 0.01};
    private static final double[] UPPER = {20, 20};

    /** The distance from 0 or 1 within which a cumulated share is taken as exactly 0 or 1, to absorb rounding error. */
    private static final double EDGE = 1e-12;

    /** The ways to estimate the relational model's parameters alpha and beta. */
    public enum Estimator {
        /** Nonlinear least squares on the rates. */
        NLS,
        /**
         * Ordinary least squares on Y = -ln(-ln P), where P is the share of the TFR reached by an age, or the rate
         * itself in the uncumulated form of the model.
         */
        OLS,
        /** Zeng et al.'s (2000) estimator, which matches the median and the interquartile range of the age at birth. */
        ZENG
    }

    private final Observed observed;
    private final boolean cumulated;
    private final double tfr;

    /**
     * The standard's cumulated share of the TFR at the end of each single age, or its rates if not {@link #cumulated}.
     */
    private final double[] standard;

    private final double[] gompits;

    private Brass(Observed observed, double[] rates, boolean cumulated) {
        if (cumulated && observed.group(observed.count() - 1) - observed.group(0) >= observed.count()) {
            throw new SkippedException("Cumulated fertility needs a rate at every age.");
        }
        this.observed = observed;
        this.cumulated = cumulated;
        tfr = observed.total();
        standard = cumulated ? shares(withinObserved(rates)) : rates;
        gompits = Arrays.stream(standard).map(Brass::gompit).toArray();
    }

    /**
     * Fits the model to a schedule, against a standard by single age. Throws {@link SkippedException} if the two
     * schedules cannot be related.
     */
    public static ScheduleFit fit(Schedule schedule, Schedule standard, Estimator estimator, boolean cumulated) {
        if (estimator == Estimator.ZENG && !cumulated) {
            throw new IllegalArgumentException("Zeng's estimator is for cumulated shares");
        }
        Observed observed = Observed.of(schedule, 3);
        return new Brass(observed, observed.aligned(standard), cumulated).fit(estimator);
    }

    private ScheduleFit fit(Estimator estimator) {
        double[] line = estimator == Estimator.ZENG ? fromQuartiles() : regression();
        boolean converged = true;
        if (estimator == Estimator.NLS) {
            LeastSquares.Solution solution = new LeastSquares(this::residuals, observed.count(), LOWER, UPPER)
                    .solve(List.of(line, new double[] {0, 1}));
            line = solution.point();
            converged = solution.converged();
        }
        if (!(line[1] > 0)) {
            throw new SkippedException("The schedule does not rise and fall with the standard.");
        }
        Map<String, Double> parameters = cumulated
                ? CurveModel.named("TFR alpha beta", tfr, line[0], line[1])
                : CurveModel.named("alpha beta", line);
        return observed.result(parameters, rates(line), converged);
    }

    private double[] withinObserved(double[] rates) {
        double[] kept = new double[rates.length];
        int from = observed.firstIndex(0);
        System.arraycopy(rates, from, kept, from, observed.lastIndex(observed.count() - 1) + 1 - from);
        return kept;
    }

    /** Returns the observed cumulated share of the TFR at the end of each age group, or the rates if not cumulated. */
    private double[] observedValues() {
        double[] values = new double[observed.count()];
        Arrays.setAll(values, i -> observed.rate(i) * (cumulated ? observed.width(i) : 1));
        return cumulated ? shares(values) : values;
    }

    /**
     * Returns alpha and beta from a regression of the observed Y = -ln(-ln P) on the standard schedule's Y, over the
     * ages where both are finite. P is the share of the TFR reached by an age, or the rate if not cumulated.
     */
    private double[] regression() {
        double[] values = observedValues();
        double[] grouped = observed.average(standard);
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < values.length; i++) {
            double x = cumulated ? gompits[observed.lastIndex(i)] : gompit(grouped[i]);
            double y = gompit(values[i]);
            if (Double.isFinite(x + y)) {
                line.addData(x, y);
            }
        }
        if (Double.isNaN(line.getSlope())) {
            throw new SkippedException("The schedule and its standard share too few ages with births.");
        }
        return new double[] {line.getIntercept(), line.getSlope()};
    }

    /**
     * Estimates alpha and beta as Zeng et al. (2000) do: beta is the ratio of the standard's interquartile range to the
     * observed one, and alpha matches the median age.
     */
    private double[] fromQuartiles() {
        double[] values = observedValues();
        double[] ends = new double[values.length];
        Arrays.setAll(ends, i -> observed.lastIndex(i) + 1);
        double[] singleEnds = new double[standard.length];
        Arrays.setAll(singleEnds, x -> x + 1);
        double start = observed.firstIndex(0);
        double beta = (interpolate(0.75, standard, singleEnds, 0) - interpolate(0.25, standard, singleEnds, 0))
                / (interpolate(0.75, values, ends, start) - interpolate(0.25, values, ends, start));
        double median = interpolate(0.5, values, ends, start);
        return new double[] {gompit(0.5) - beta * gompit(interpolate(median, singleEnds, standard, 0)), beta};
    }

    private double[] rates(double[] line) {
        double[] rates = new double[gompits.length];
        double previous = 0;
        for (int x = 0; x < rates.length; x++) {
            double value = Math.exp(-Math.exp(-line[0] - line[1] * gompits[x]));
            rates[x] = cumulated ? tfr * (value - previous) : value;
            previous = value;
        }
        return rates;
    }

    private void residuals(double[] line, double[] residuals) {
        observed.average(rates(line), residuals);
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] -= observed.rate(i);
        }
    }

    private static double gompit(double share) {
        if (share < EDGE || share > 1 - EDGE) {
            return share < EDGE ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return -Math.log(-Math.log(share));
    }

    private static double[] shares(double[] amounts) {
        double[] shares = amounts.clone();
        for (int i = 1; i < shares.length; i++) {
            shares[i] += shares[i - 1];
        }
        double total = shares[shares.length - 1];
        Arrays.setAll(shares, i -> shares[i] / total);
        return shares;
    }

    /** Interpolates linearly at x, through (0, y0) and then the given points, whose x must not decrease. */
    private static double interpolate(double x, double[] xs, double[] ys, double y0) {
        int i = 0;
        while (i < xs.length - 1 && xs[i] < x) {
            i++;
        }
        double fromX = i == 0 ? 0 : xs[i - 1];
        double fromY = i == 0 ? y0 : ys[i - 1];
        return fromY + (ys[i] - fromY) * (x - fromX) / (xs[i] - fromX);
    }
}
