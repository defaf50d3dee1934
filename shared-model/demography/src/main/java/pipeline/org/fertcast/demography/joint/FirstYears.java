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
 *
 * <p>Where births must stand for the TFR without women, each year's error in the log of the women is kept beside its
 * log TFR. Births then measure the sum of the two.
 */
@Internal
public final class FirstYears {
    private static final String UPDATE = "update";
    private static final String TFRS = "tfrs";
    private static final String CARRIED = "carried";
    private static final String OWN = "own";

    /** The revision of log TFR is computed for this many years, which every forecast has, and then stays. */
    private static final int REVISED_YEARS = 30;

    /** The revision is left as it is for this many years after the population's own data end. */
    private static final int UNSMOOTHED = 2;

    /** After that, the kernel that smooths it widens by a year each year, up to this standard deviation. */
    private static final double WIDEST_KERNEL = 6;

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

    private SimpleMatrix priorMean;

    /**
     * The lower Cholesky factor of the prior covariance of log TFR between years. Column k is the effect on every year
     * of the random innovation in year k.
     */
    private final SimpleMatrix effects;

    /** The mean of each year's log TFR, followed by that of each year's error in the women. */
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
        SimpleMatrix mean = new SimpleMatrix(2 * years, 1);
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
        return cholesky(covariance).map(effects -> new FirstYears(weights, mean, padded(covariance), effects));
    }

    /** Returns the number of years. */
    public int size() {
        return weights.length;
    }

    /** Returns a copy that later observations leave as it is. */
    public FirstYears copy() {
        return new FirstYears(weights, mean, covariance, effects);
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
        double[] logs = new double[Math.min(before.length, Math.max(known.length, REVISED_YEARS))];
        Arrays.setAll(
                logs,
                h -> StrictMath.log((h < known.length ? known[h] : after[h] * revised.number(CARRIED)) / before[h]));
        int own = revised.has(OWN) ? revised.integer(OWN) : known.length;
        double[] tfrs = new double[before.length];
        Arrays.setAll(tfrs, h -> before[h] * StrictMath.exp(smoothed(logs, own, h)));
        return updated.centredOn(tfrs);
    }

    /**
     * Returns the revision of log TFR h + 1 years ahead. Some years after the population's own data end, the revision
     * tells of the level but no longer of single years, so it is smoothed by a local line with a normal kernel.
     */
    private static double smoothed(double[] logs, int own, int h) {
        double width = Math.min(WIDEST_KERNEL, h + 1 - own - UNSMOOTHED);
        if (width <= 0) {
            return logs[Math.min(h, logs.length - 1)];
        }
        double[] moments = new double[3];
        double level = 0;
        double slope = 0;
        for (int year = own; year <= h + 5 * width; year++) {
            double distance = (year - h) / width;
            double weight = StrictMath.exp(-distance * distance / 2);
            moments[0] += weight;
            moments[1] += weight * distance;
            moments[2] += weight * distance * distance;
            level += weight * logs[Math.min(year, logs.length - 1)];
            slope += weight * distance * logs[Math.min(year, logs.length - 1)];
        }
        return (moments[2] * level - moments[1] * slope) / (moments[0] * moments[2] - moments[1] * moments[1]);
    }

    /**
     * Revises the prior with what other populations say about each year's random innovation in log TFR: its mean
     * becomes {@code shifts}, and it loses the explained share of its variance. Call this before {@link #observe}.
     */
    public void foresee(double[] shifts, double[] varianceExplained) {
        SimpleMatrix remaining = effects.copy();
        for (int k = 0; k < shifts.length; k++) {
            SimpleMatrix effect = effects.getColumn(k).concatRows(new SimpleMatrix(size(), 1));
            mean = mean.plus(shifts[k] / effects.get(k, k), effect);
            remaining.setColumn(k, effects.getColumn(k).scale(Math.sqrt(1 - varianceExplained[k])));
        }
        covariance = padded(remaining.mult(remaining.transpose()));
    }

    /** Sets the covariance between the years' errors in the women. Call this after {@link #foresee}. */
    public void setWomenErrors(double[][] errors) {
        covariance = covariance.copy();
        covariance.insertIntoThis(size(), size(), new SimpleMatrix(errors));
    }

    /**
     * Gives the first years, and the errors in the women, the distribution that they have in {@code other}. The later
     * years keep their means, which already follow from those years, and their distribution given them.
     */
    public void adopt(FirstYears other, int years) {
        int size = size();
        SimpleMatrix slopes = new SimpleMatrix(2 * size, 2 * size);
        if (years > 0) {
            SimpleMatrix early = effects.extractMatrix(0, size, 0, years);
            slopes.insertIntoThis(0, 0, early.mult(early.rows(0, years).invert()));
        }
        slopes.insertIntoThis(size, size, SimpleMatrix.identity(size));
        covariance =
                covariance.plus(slopes.mult(other.covariance.minus(covariance)).mult(slopes.transpose()));
        mean = mean.copy();
        priorMean = priorMean.copy();
        for (int k = 0; k < size; k++) {
            mean.set(size + k, other.mean.get(size + k));
            if (k < years) {
                mean.set(k, other.mean.get(k));
                priorMean.set(k, other.mean.get(k));
            }
        }
    }

    /** Returns the expected change in log TFR from the year {@code from} to the year {@code to}. */
    public double expected(int from, int to) {
        return expected(from, to, false);
    }

    /** Returns the expected change in log TFR, plus that in the error of the women if {@code withWomen} is true. */
    public double expected(int from, int to, boolean withWomen) {
        return difference(from, to, withWomen).dot(mean);
    }

    public double variance(int from, int to) {
        return variance(from, to, false);
    }

    public double variance(int from, int to, boolean withWomen) {
        SimpleMatrix difference = difference(from, to, withWomen);
        return difference.dot(covariance.mult(difference));
    }

    /**
     * Applies a Kalman update for a measured change in log TFR between two years. Real shocks to fertility have heavy
     * tails, so a measurement far from the expected change is taken for a real shock and not for a measurement error.
     * Before the update, the forecast's variance from the year {@code to} on is raised until the measurement lies
     * within {@link #LARGEST_TREND} standard deviations.
     *
     * @param withWomen whether the measurement also holds the change in the error of the women
     */
    public void observe(int from, int to, double value, double errorVariance, boolean withWomen) {
        allowFor(to, value - expected(from, to, withWomen), variance(from, to, withWomen) + errorVariance);
        update(difference(from, to, withWomen), value, errorVariance);
    }

    /** Learns the error in the women from a change in births whose TFRs are known. The TFRs stay as they are. */
    public void observeWomen(int from, int to, double value, double errorVariance) {
        SimpleMatrix women = difference(from, to, true).minus(difference(from, to, false));
        SimpleMatrix tfrMean = mean.rows(0, size());
        update(women, value - expected(from, to), errorVariance + variance(from, to));
        mean.insertIntoThis(0, 0, tfrMean);
    }

    private void update(SimpleMatrix measured, double value, double errorVariance) {
        SimpleMatrix cross = covariance.mult(measured);
        double total = measured.dot(cross) + errorVariance;
        mean = mean.plus((value - measured.dot(mean)) / total, cross);
        covariance = covariance.minus(cross.mult(cross.transpose()).divide(total));
    }

    /**
     * Gives one year's log TFR the mean and variance that the caller derived from a measurement whose error is not
     * normal. The other years follow by their regression on that year.
     */
    public void settle(int year, double value, double variance) {
        allowFor(year, value - expected(0, year), variance(0, year));
        double before = variance(0, year);
        SimpleMatrix slopes = covariance.mult(difference(0, year, false)).divide(before);
        mean = mean.plus(value - expected(0, year), slopes);
        covariance = covariance.plus(variance - before, slopes.mult(slopes.transpose()));
    }

    /**
     * Gives one year's log TFR a mean and a variance as {@link #settle} does, but the years up to {@code kept} keep
     * their means. The others follow by the regression of their changes since then.
     */
    public void settleAfter(int kept, int year, double value, double variance) {
        SimpleMatrix change = difference(kept, year, false);
        SimpleMatrix cross = covariance.mult(change);
        double step = (value - expected(0, year)) / change.dot(cross);
        double start = kept == 0 ? 0 : cross.get(kept - 1);
        mean = mean.copy();
        for (int k = kept; k < size(); k++) {
            mean.set(k, mean.get(k) + step * (cross.get(k) - start));
        }
        settle(year, value, variance);
    }

    /**
     * Raises the variance from the year {@code to} on, until a surprise lies within {@link #LARGEST_TREND} deviations.
     */
    private void allowFor(int to, double surprise, double variance) {
        double ordinary = surprise / LARGEST_TREND;
        double lacking = Math.max(0, ordinary * ordinary - variance);
        SimpleMatrix step = new SimpleMatrix(IntStream.rangeClosed(1, 2 * size())
                .mapToDouble(year -> year < to || year > size() ? 0 : 1)
                .toArray());
        covariance = covariance.plus(lacking, step.mult(step.transpose()));
    }

    /**
     * Returns the revision that newer data made to the TFR of the forecast's first years, in the stored form that
     * {@link #applyTo} takes. It is valid for any horizon.
     *
     * @param own the last year that the population's own data tell of
     */
    public Parameters parameters(int own) {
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
        SimpleMatrix map = cholesky(covariance.extractMatrix(0, years, 0, years).plus(1e-14, identity))
                .orElseThrow()
                .mult(inverse);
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
                .put(OWN, own)
                .build();
    }

    private SimpleMatrix difference(int from, int to, boolean withWomen) {
        SimpleMatrix difference = new SimpleMatrix(2 * size(), 1);
        for (int first = 0; first <= (withWomen ? size() : 0); first += size()) {
            difference.set(first + to - 1, 1);
            if (from > 0) {
                difference.set(first + from - 1, -1);
            }
        }
        return difference;
    }

    /** Returns the covariance of the years' log TFRs together with errors in the women that are all 0. */
    private static SimpleMatrix padded(SimpleMatrix tfrs) {
        SimpleMatrix all = new SimpleMatrix(2 * tfrs.getNumRows(), 2 * tfrs.getNumRows());
        all.insertIntoThis(0, 0, tfrs);
        return all;
    }

    private static Optional<SimpleMatrix> cholesky(SimpleMatrix covariance) {
        DMatrixRMaj factor = covariance.getDDRM().copy();
        return new CholeskyDecompositionInner_DDRM(true).decompose(factor)
                ? Optional.of(SimpleMatrix.wrap(factor))
                : Optional.empty();
    }
}
