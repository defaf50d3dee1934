package org.fertcast.demography.series;

import java.util.Arrays;
import org.fertcast.demography.numeric.Vectors;

/**
 * A stationary ARMA(p, q) process with shocks of variance 1, and its exact Kalman filter. It is parameterised by the
 * partial autocorrelations of both polynomials (Jones 1980), so that values between -1 and 1 give exactly the
 * stationary, invertible models. It is mutable, for use inside one search.
 */
final class Arma {
    /** The largest order p or q. It is fixed because the filters keep their state in local variables. */
    static final int MOST = 5;

    /** The size of the Kalman gains' increments below which the filter counts as having reached its steady state. */
    private static final double SETTLED = 1e-8;

    private final int p;
    private final int q;
    private final double[] ar = new double[MOST];
    private final double[] ma = new double[MOST];
    private final double[] arCovariances = new double[2 * MOST + 1];
    private final double[] covariances = new double[MOST + 1];
    private final double[] firstGains = new double[MOST];
    private final double[] state = new double[MOST];

    Arma(int p, int q) {
        this.p = p;
        this.q = q;
    }

    /** Sets the coefficients from p partial autocorrelations for the AR part, followed by q for the MA part. */
    void set(double[] partials) {
        double variance = 1;
        arCovariances[0] = 1;
        for (int k = 0; k < p; k++) {
            extend(ar, k, partials[k]);
            variance *= 1 - partials[k] * partials[k];
            arCovariances[k + 1] = continued(k + 1, k + 1);
        }
        for (int k = 0; k <= p; k++) {
            arCovariances[k] /= variance;
        }
        for (int k = 0; k < q; k++) {
            extend(ma, k, partials[p + k]);
        }
        for (int k = 0; k < q; k++) {
            ma[k] = -ma[k];
        }
    }

    double[] ar() {
        return Arrays.copyOf(ar, p);
    }

    double[] ma() {
        return Arrays.copyOf(ma, q);
    }

    /**
     * Returns the predicted state for the year after the series that was last filtered. Its first element is the
     * prediction of the series' value.
     */
    double[] state() {
        return Arrays.copyOf(state, Math.max(p, q));
    }

    /** Returns whether every root of the AR polynomial and of the MA polynomial has a modulus above the limit. */
    boolean rootsExceed(double limit) {
        return rootsExceed(ar(), limit) && rootsExceed(Vectors.scaled(-1, ma()), limit);
    }

    /** Writes the residuals of the values after the first p into {@code shocks}, taking all earlier shocks as 0. */
    void conditionalShocks(double[] series, double mean, double[] shocks) {
        double e1 = 0, e2 = 0, e3 = 0, e4 = 0, e5 = 0;
        double m1 = ma[0], m2 = ma[1], m3 = ma[2], m4 = ma[3], m5 = ma[4];
        for (int t = p; t < series.length; t++) {
            double shock = series[t] - mean;
            for (int j = 0; j < p; j++) {
                shock -= ar[j] * (series[t - 1 - j] - mean);
            }
            shock = shock - m5 * e5 - m4 * e4 - m3 * e3 - m2 * e2 - m1 * e1;
            e5 = e4;
            e4 = e3;
            e3 = e2;
            e2 = e1;
            e1 = shock;
            shocks[t - p] = shock;
        }
    }

    /**
     * The Kalman filter by the Chandrasekhar recursions (Morf, Sidhu and Kailath 1974; Mélard 1984), which carry the
     * gains k and their increments l in place of a covariance matrix.
     *
     * @param errors receives the one-step errors, each times its scale
     * @param scales receives 1 over each error's standard deviation
     * @return the log determinant of the series' covariance matrix
     */
    double filter(double[] series, double mean, double[] errors, double[] scales) {
        prepare();
        double f1 = ar[0], f2 = ar[1], f3 = ar[2], f4 = ar[3], f5 = ar[4];
        double k1 = firstGains[0], k2 = firstGains[1], k3 = firstGains[2], k4 = firstGains[3], k5 = firstGains[4];
        double l1 = k1, l2 = k2, l3 = k3, l4 = k4, l5 = k5;
        double a1 = 0, a2 = 0, a3 = 0, a4 = 0, a5 = 0;
        double variance = covariances[0];
        double precision = 1 / variance;
        double scale = Math.sqrt(precision);
        double determinant = 1;
        boolean settled = false;
        for (int t = 0; t < series.length; t++) {
            double error = series[t] - mean - a1;
            errors[t] = error * scale;
            scales[t] = scale;
            determinant *= variance;
            double predicted = a1;
            double step = error * precision;
            a1 = f1 * predicted + a2 + k1 * step;
            a2 = f2 * predicted + a3 + k2 * step;
            a3 = f3 * predicted + a4 + k3 * step;
            a4 = f4 * predicted + a5 + k4 * step;
            a5 = f5 * predicted + k5 * step;
            if (!settled) {
                double ratio = l1 * precision;
                double t1 = f1 * l1 + l2, t2 = f2 * l1 + l3, t3 = f3 * l1 + l4, t4 = f4 * l1 + l5, t5 = f5 * l1;
                variance -= ratio * l1;
                precision = 1 / variance;
                scale = Math.sqrt(precision);
                l1 = t1 - ratio * k1;
                l2 = t2 - ratio * k2;
                l3 = t3 - ratio * k3;
                l4 = t4 - ratio * k4;
                l5 = t5 - ratio * k5;
                k1 -= ratio * t1;
                k2 -= ratio * t2;
                k3 -= ratio * t3;
                k4 -= ratio * t4;
                k5 -= ratio * t5;
                settled = Math.abs(l1) < SETTLED && Math.abs(l2) + Math.abs(l3) + Math.abs(l4) + Math.abs(l5) < SETTLED;
            }
        }
        state[0] = a1;
        state[1] = a2;
        state[2] = a3;
        state[3] = a4;
        state[4] = a5;
        return Math.log(determinant);
    }

    /**
     * Computes the ARMA process's autocovariances, by convolving the AR part's with the MA part's, and from them the
     * gains with which the Kalman filter starts.
     */
    private void prepare() {
        int order = Math.max(p, q);
        for (int lag = p + 1; lag <= order + q; lag++) {
            arCovariances[lag] = continued(lag, p);
        }
        Arrays.fill(covariances, 0);
        for (int k = 0; k <= q; k++) {
            double weight = k == 0 ? 0.5 : ma[k - 1];
            for (int j = 0; j + k < q; j++) {
                weight += (k == 0 ? 0.5 : 1) * ma[j] * ma[j + k];
            }
            for (int lag = 0; lag <= order; lag++) {
                covariances[lag] += weight * (arCovariances[lag + k] + arCovariances[Math.abs(lag - k)]);
            }
        }
        for (int i = 0; i < order; i++) {
            firstGains[i] = covariances[i + 1];
            for (int j = 0; j < i; j++) {
                firstGains[i] -= ar[j] * covariances[i - j];
            }
        }
    }

    /** Returns the AR part's autocovariance at a lag from those at shorter lags, by the Yule-Walker equation. */
    private double continued(int lag, int order) {
        double sum = 0;
        for (int j = 0; j < order; j++) {
            sum += ar[j] * arCovariances[lag - 1 - j];
        }
        return sum;
    }

    /** One Durbin-Levinson step, from order k to k + 1, in place. */
    private static void extend(double[] coefficients, int k, double partial) {
        for (int low = 0, high = k - 1; low <= high; low++, high--) {
            double first = coefficients[low];
            double second = coefficients[high];
            coefficients[low] = first - partial * second;
            coefficients[high] = second - partial * first;
        }
        coefficients[k] = partial;
    }

    /**
     * Returns whether every root of the polynomial has a modulus above the limit. It applies the Schur-Cohn test, which
     * is Durbin-Levinson run backwards, to the polynomial with its roots divided by the limit.
     */
    private static boolean rootsExceed(double[] coefficients, double limit) {
        double[] rest = new double[coefficients.length];
        Arrays.setAll(rest, j -> coefficients[j] * Math.pow(limit, j + 1));
        for (int k = rest.length - 1; k >= 0; k--) {
            double partial = rest[k];
            if (!(Math.abs(partial) < 1)) {
                return false;
            }
            extend(rest, k, -partial);
            for (int j = 0; j < k; j++) {
                rest[j] /= 1 - partial * partial;
            }
        }
        return true;
    }
}
