package org.fertcast.demography.region;

import org.ejml.simple.SimpleMatrix;

/**
 * A Kalman filter of how far one sub-region's log share of its region's births lies from its forecast, in the years
 * after the origin. The state has three terms: the lasting and the passing error in the level of its rates, and the
 * error in its migration at the origin. The rest is peculiar to each year: a white term in the rates, later migration,
 * and chance.
 */
final class ShareFilter {
    /**
     * A surprise beyond this many standard deviations is too large for chance. The variances are raised until it is
     * this many, half in the passing term and half in the year's own.
     */
    private static final double LARGEST_SURPRISE = 2;

    private final DifferenceModel model;
    private final double womenShock;
    private final SimpleMatrix transition;
    private final SimpleMatrix shocks;

    private SimpleMatrix mean = new SimpleMatrix(3, 1);
    private SimpleMatrix covariance;

    /**
     * The covariance that the state would have if nothing had been observed, which is what the simulated paths have.
     */
    private SimpleMatrix unobserved;

    private double raised;
    private double migrated;
    private int year;

    /**
     * An estimate of the log distance of a year's births from their forecast.
     *
     * @param prior the variance of that distance on the simulated paths, which know no births after the origin
     */
    record Estimate(double mean, double variance, double prior) {}

    /**
     * Starts the filter at the origin.
     *
     * @param womenShock the variance of the yearly shock to migration; 0 if the future women are fixed
     */
    ShareFilter(DifferenceModel model, DifferenceModel.State state, double womenShock) {
        this.model = model;
        this.womenShock = womenShock;
        transition = SimpleMatrix.diag(DifferenceModel.LASTING, model.persistence(), 1);
        shocks = SimpleMatrix.diag(model.lastingShock(), model.passingShock(), 0);
        covariance = new SimpleMatrix(new double[][] {
            {state.lastingVariance(), state.covariance(), 0},
            {state.covariance(), state.passingVariance(), 0},
            {0, 0, womenShock / (NetMigration.FADING * NetMigration.FADING)}
        });
        unobserved = covariance;
    }

    void nextYear() {
        year++;
        migrated += StrictMath.pow(NetMigration.FADING, year);
        mean = transition.mult(mean);
        covariance = transition.mult(covariance).mult(transition).plus(shocks);
        unobserved = transition.mult(unobserved).mult(transition).plus(shocks);
    }

    /**
     * Returns the estimate for a year without reported births. {@code chance} is the variance of a whole year's count.
     */
    Estimate expected(double chance) {
        return new Estimate(loadings().dot(mean), variance(covariance) + chance, variance(unobserved) + chance);
    }

    /**
     * Takes in the year's reported births, and returns the estimate for the whole year. Chance in the reported months
     * has already happened, so it counts in that estimate, but not in the state.
     *
     * @param value the log distance of the reported births from their forecast
     * @param chance the variance that chance gives that distance
     * @param noise the variance of its other errors, such as an unknown season
     * @param fraction the share of the year that is reported
     */
    Estimate observe(double value, double chance, double noise, double fraction) {
        Estimate before = expected(fraction * chance);
        double surprise = value - before.mean();
        double total = variance(covariance) + chance + noise;
        double more = Math.max(0, surprise * surprise / (LARGEST_SURPRISE * LARGEST_SURPRISE) - total);
        total += more;
        raised += more;
        covariance = covariance.plus(SimpleMatrix.diag(0, more / 2, 0));
        SimpleMatrix withValue = covariance.mult(loadings());
        mean = mean.plus(withValue.scale(surprise / total));
        covariance = covariance.minus(withValue.mult(withValue.transpose()).divide(total));
        double shared = before.variance() + more;
        return new Estimate(before.mean() + shared / total * surprise, shared * (1 - shared / total), before.prior());
    }

    /** Returns what the births so far say about the years after them. */
    KnownShares.Revision revision() {
        return new KnownShares.Revision(year, mean.get(0), mean.get(1), mean.get(2), raised / 4);
    }

    private SimpleMatrix loadings() {
        return new SimpleMatrix(new double[] {1, 1, migrated});
    }

    private double variance(SimpleMatrix ofState) {
        double laterMigration = womenShock * ShareErrors.gain(year) - migrated * migrated * unobserved.get(2, 2);
        return loadings().dot(ofState.mult(loadings())) + model.yearly() + Math.max(0, laterMigration);
    }
}
