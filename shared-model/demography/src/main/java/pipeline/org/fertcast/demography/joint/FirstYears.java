package org.fertcast.demography.joint;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.GaussianUpdate;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.numeric.Vectors;

/**
 * The joint normal distribution of log TFR in the first years of a forecast, which newer data such as monthly births
 * revise. The rates of all ages and years are then revised through their covariances with it. Years count from 1. Year
 * 0 stands for a log TFR of 0, so a change from year 0 is the log TFR itself.
 */
@Internal
public final class FirstYears {
    private static final String UPDATE = "update";
    private static final String TFRS = "tfrs";
    private static final String CARRIED = "carried";

    /**
     * The largest gap between a year's observed and forecast log TFR, in standard deviations, that is treated as an
     * ordinary shock and so changes the forecast's later trend. Of any part of a gap beyond this limit, the share
     * {@link #LASTING} is kept as a permanent shift in the TFR's level.
     */
    private static final double LARGEST_TREND = 2;

    private static final double LASTING = 0.5;

    /**
     * The gradient of each year's log TFR with respect to that year's rates on the square-root scale, on which they are
     * normal, as {@code [year - 1][age]}.
     */
    private final double[][] weights;

    private final SimpleMatrix priorMean;

    /**
     * The lower Cholesky factor of the prior covariance of log TFR between years. Column k is the effect on every year
     * of the random innovation in year k.
     */
    private final SimpleMatrix effects;

    private SimpleMatrix mean;
    private SimpleMatrix covariance;

    private FirstYears(double[][] weights, SimpleMatrix mean, SimpleMatrix covariance, SimpleMatrix effects) {
        this.weights = weights;
        this.priorMean = mean;
        this.effects = effects;
        this.mean = mean;
        this.covariance = covariance;
    }

    /**
     * Returns the distribution of log TFR in a forecast's first years before newer data revise it, for rates that are
     * normal on the square-root scale. It is empty if a year has a TFR of zero or no variance.
     */
    public static Optional<FirstYears> of(GaussianRates rates, int years) {
        double[] tfrs = Indicators.tfrs(rates.central());
        double[][] means = rates.mean();
        double[][] weights = new double[years][];
        SimpleMatrix mean = new SimpleMatrix(years, 1);
        SimpleMatrix covariance = new SimpleMatrix(years, years);
        for (int k = 0; k < years; k++) {
            double tfr = tfrs[k];
            if (!(tfr > 0)) {
                return Optional.empty();
            }
            weights[k] = Arrays.stream(means[k])
                    .map(value -> Math.max(0, 0.5 * value + 1) / tfr)
                    .toArray();
            mean.set(k, StrictMath.log(tfr));
            double[][] cells = rates.covariance(GaussianUpdate.inYear(k, weights[k]));
            for (int j = 0; j <= k; j++) {
                covariance.set(k, j, Vectors.dot(weights[j], cells[j]));
                covariance.set(j, k, covariance.get(k, j));
            }
        }
        return cholesky(covariance).map(effects -> new FirstYears(weights, mean, covariance, effects));
    }

    /**
     * Returns the distribution of rates conditioned on what newer data say about the TFR of the forecast's first years.
     * {@code revised} is that revision as {@link #parameters} stored it.
     */
    public static GaussianRates applyTo(GaussianRates rates, Parameters revised) {
        GaussianRates updated = rates.updated(revised.part(UPDATE));
        double[] known = revised.vector(TFRS);
        double[] before = Indicators.tfrs(rates.central());
        double[] after = Indicators.tfrs(updated.central());
        double[] tfrs = new double[before.length];
        for (int h = known.length; h < tfrs.length; h++) {
            // Newer data on the first years change each later year's TFR by a factor, which is estimated with much
            // noise for distant years. So the factor is smoothed: it is averaged over the second half of the period
            // from the end of those data to year h.
            double ratio = IntStream.rangeClosed(h - (h - known.length) / 2, h)
                    .mapToDouble(year -> after[year] / before[year])
                    .average()
                    .orElseThrow();
            tfrs[h] = before[h] * ratio * revised.number(CARRIED);
        }
        System.arraycopy(known, 0, tfrs, 0, known.length);
        return updated.centredOn(tfrs);
    }

    /**
     * Revises the prior with what other populations say about each year's random innovation in log TFR: its mean
     * becomes {@code shifts}, and it loses the explained share of its variance. Call this before {@link #observe}.
     */
    public void foresee(double[] shifts, double[] varianceExplained) {
        SimpleMatrix remaining = effects.copy();
        for (int k = 0; k < shifts.length; k++) {
            mean = mean.plus(shifts[k] / effects.get(k, k), effects.getColumn(k));
            remaining.setColumn(k, effects.getColumn(k).scale(Math.sqrt(1 - varianceExplained[k])));
        }
        covariance = remaining.mult(remaining.transpose());
    }

    /** Returns the expected change in log TFR from the year {@code from} to the year {@code to}. */
    public double expected(int from, int to) {
        return difference(from, to).dot(mean);
    }

    public double variance(int from, int to) {
        return difference(from, to).dot(covariance.mult(difference(from, to)));
    }

    /**
     * Applies a Kalman update for a measured change in log TFR between two years. Real shocks to fertility have heavy
     * tails, so a measurement far from the expected change is taken for a real shock and not for a measurement error.
     * Before the update, the forecast's variance from the year {@code to} on is raised until the measurement lies
     * within {@link #LARGEST_TREND} standard deviations.
     */
    public void observe(int from, int to, double value, double errorVariance) {
        allowFor(from, to, value, errorVariance);
        SimpleMatrix cross = covariance.mult(difference(from, to));
        double total = variance(from, to) + errorVariance;
        mean = mean.plus((value - expected(from, to)) / total, cross);
        covariance = covariance.minus(cross.mult(cross.transpose()).divide(total));
    }

    /**
     * Gives one year's log TFR the mean and variance that the caller derived from a measurement whose error is not
     * normal. The other years follow by their regression on that year.
     */
    public void settle(int year, double value, double variance) {
        allowFor(0, year, value, 0);
        double before = variance(0, year);
        SimpleMatrix slopes = covariance.mult(difference(0, year)).divide(before);
        mean = mean.plus(value - expected(0, year), slopes);
        covariance = covariance.plus(variance - before, slopes.mult(slopes.transpose()));
    }

    /** Raises the variance from the year {@code to} on, until a value lies within {@link #LARGEST_TREND} deviations. */
    private void allowFor(int from, int to, double value, double errorVariance) {
        double ordinary = (value - expected(from, to)) / LARGEST_TREND;
        double lacking = Math.max(0, ordinary * ordinary - variance(from, to) - errorVariance);
        SimpleMatrix step = new SimpleMatrix(IntStream.rangeClosed(1, weights.length)
                .mapToDouble(year -> year < to ? 0 : 1)
                .toArray());
        covariance = covariance.plus(lacking, step.mult(step.transpose()));
    }

    /**
     * Returns the revision that newer data made to the TFR of the forecast's first years, in the stored form that
     * {@link #applyTo} takes. It is valid for any horizon.
     */
    public Parameters parameters() {
        int years = weights.length;
        SimpleMatrix shocks = new SimpleMatrix(years, 1);
        double carried = 0;
        for (int k = 0; k < years; k++) {
            double surprise = mean.get(k) - priorMean.get(k) - effects.getRow(k).dot(shocks) - carried;
            double limit = LARGEST_TREND * effects.get(k, k);
            double trend = Math.max(-limit, Math.min(limit, surprise));
            shocks.set(k, trend / effects.get(k, k));
            // The excess is the part of a year's revision of log TFR that is too large to count as an ordinary shock.
            // The share LASTING of it is added to a permanent shift in log TFR. If its sign is opposite to that of the
            // shift so far, all of it is added, so that the end of a temporary spike undoes the shift.
            double excess = surprise - trend;
            carried += excess * carried < 0 ? excess : LASTING * excess;
        }
        SimpleMatrix inverse = effects.invert();
        SimpleMatrix identity = SimpleMatrix.identity(years);
        // If the covariance of the yearly log TFRs is L L' before the newer data and M M' after them, a simulated
        // path's deviations g from the mean become M L^-1 g.
        SimpleMatrix map =
                cholesky(covariance.plus(1e-14, identity)).orElseThrow().mult(inverse);
        SimpleMatrix mixing = inverse.transpose().mult(inverse).mult(map.minus(identity));
        return Parameters.builder()
                .part(
                        UPDATE,
                        GaussianUpdate.of(
                                weights,
                                inverse.transpose().mult(shocks).getDDRM().getData(),
                                mixing.transpose().toArray2()))
                .put(
                        TFRS,
                        IntStream.range(0, years)
                                .mapToDouble(k -> StrictMath.exp(mean.get(k)))
                                .toArray())
                .put(CARRIED, StrictMath.exp(carried))
                .build();
    }

    private SimpleMatrix difference(int from, int to) {
        SimpleMatrix difference = new SimpleMatrix(weights.length, 1);
        difference.set(to - 1, 1);
        if (from > 0) {
            difference.set(from - 1, -1);
        }
        return difference;
    }

    private static Optional<SimpleMatrix> cholesky(SimpleMatrix covariance) {
        DMatrixRMaj factor = covariance.getDDRM().copy();
        return new CholeskyDecompositionInner_DDRM(true).decompose(factor)
                ? Optional.of(SimpleMatrix.wrap(factor))
                : Optional.empty();
    }
}
