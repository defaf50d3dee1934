package org.fertcast.demography.forecast;

import java.util.Arrays;

/** The scale on which rates are modelled. Its inverse is never negative, and keeps quantiles in order. */
public final class Transform {
    /** The transform that leaves rates as they are. Its inverse floors them at 0. */
    public static final Transform IDENTITY = new Transform(1, 0);

    public static final Transform SQRT = boxCox(0.5);

    /**
     * The offset added to a rate before taking its log: one birth to 10,000 women. Rates far below it are mostly random
     * variation.
     */
    public static final double LOG_OFFSET = 1e-4;

    private final double lambda;
    private final double offset;

    private Transform(double lambda, double offset) {
        this.lambda = lambda;
        this.offset = offset;
    }

    /**
     * Returns the Box-Cox transform (f^lambda - 1) / lambda of a rate f. Lambda 1 gives {@link #IDENTITY}, and 0 gives
     * the {@link #log} with {@link #LOG_OFFSET}.
     */
    public static Transform boxCox(double lambda) {
        if (!(lambda >= 0 && lambda <= 1)) {
            throw new IllegalArgumentException("Lambda must be from 0 to 1, not " + lambda);
        }
        return new Transform(lambda, lambda == 0 ? LOG_OFFSET : 0);
    }

    /** ln(f + offset), so that a zero stays finite and comes back as zero. The inverse is capped at a rate of 1. */
    public static Transform log(double offset) {
        return new Transform(0, offset);
    }

    static Transform read(double[] stored) {
        return new Transform(stored[0], stored[1]);
    }

    double[] stored() {
        return new double[] {lambda, offset};
    }

    public double apply(double rate) {
        if (lambda == 1) {
            return rate;
        }
        return lambda == 0 ? StrictMath.log(rate + offset) : (StrictMath.pow(rate, lambda) - 1) / lambda;
    }

    public double[] apply(double[] rates) {
        return Arrays.stream(rates).map(this::apply).toArray();
    }

    public double[][] apply(double[][] rates) {
        return Arrays.stream(rates).map(this::apply).toArray(double[][]::new);
    }

    public double invert(double value) {
        double[] values = {value};
        invertInPlace(values);
        return values[0];
    }

    /** Returns the derivative of the rate with respect to its transformed value, at the given rate. */
    public double slope(double rate) {
        return StrictMath.pow(rate + offset, 1 - lambda);
    }

    /**
     * Transforms values back into rates, in place. The common powers have loops of their own, because a general power
     * costs twenty times as much.
     */
    public void invertInPlace(double[] values) {
        if (lambda == 1) {
            for (int i = 0; i < values.length; i++) {
                values[i] = positivePart(values[i]);
            }
        } else if (lambda == 0.5) {
            for (int i = 0; i < values.length; i++) {
                double base = positivePart(0.5 * values[i] + 1);
                values[i] = base * base;
            }
        } else if (lambda == 0.4) {
            for (int i = 0; i < values.length; i++) {
                double base = positivePart(0.4 * values[i] + 1);
                values[i] = base * base * Math.sqrt(base);
            }
        } else if (lambda == 0) {
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.min(1, positivePart(Math.exp(Math.min(values[i], 1)) - offset));
            }
        } else {
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.pow(positivePart(lambda * values[i] + 1), 1 / lambda);
            }
        }
    }

    /** max(0, value), with no branch to mispredict. */
    private static double positivePart(double value) {
        return 0.5 * (value + Math.abs(value));
    }
}
