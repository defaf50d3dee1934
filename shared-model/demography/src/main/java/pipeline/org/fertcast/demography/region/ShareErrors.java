package org.fertcast.demography.region;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.numeric.Vectors;

/**
 * The error variances of the projected log share of a region's women, for one sub-region or a group of them. They are
 * estimated by repeating the projection from every past origin. The errors that all ages share are sums of an AR(1) in
 * yearly migration, which starts from 0 because the origin's migration is known.
 *
 * @param usual the variance of the yearly shock to migration at all ages, which goes on for ever
 * @param boom the further variance of that shock in a place that has had a boom or a bust, which dies away
 * @param cohort the variance of a cohort's own error after one year
 * @param growth the increase in a cohort's variance in each further year, near 0 where counts are noisy but do not
 *     drift
 */
record ShareErrors(double usual, double boom, double cohort, double growth) {
    /** The yearly autocorrelation of the migration that the projection does not foresee. */
    static final double PERSISTENCE = 0.9;

    /** The factor by which the standard deviation of the shocks from a boom or a bust shrinks each year. */
    static final double CALMING = 0.85;

    /** The number of years ahead for which each past origin's projection is compared with the data. */
    private static final int REPLAYED = 10;

    /** The weight of a year's errors relative to those of the next year. */
    private static final double DISCOUNT = 0.95;

    /** The prior standard deviation of the yearly shock to migration. */
    private static final double ASSUMED_SHOCK = 0.004;

    /** Of a standard deviation of the yearly shock above this, the excess is put down to a boom or a bust. */
    private static final double LARGEST_USUAL_SHOCK = 0.008;

    /** The weight, in replayed years, of the prior against the siblings' median, and of that against a place's own. */
    private static final double PRIOR_YEARS = 8;

    /**
     * What the replay found for one sub-region.
     *
     * @param shock the variance of the yearly shock to migration at all ages
     * @param years the number of years whose errors were seen
     */
    record Replayed(double shock, double years, double cohort, double growth) {}

    /**
     * Projects a sub-region's shares from each past year, with only what was known then, and measures the errors.
     *
     * @param overall each age's weight in the sub-region's overall share, as {@link NetMigration#fit} takes it
     * @param weights each age's share of births
     */
    static Replayed replay(PastShares past, double[] overall, double[] weights, boolean migrates) {
        int last = past.last();
        double[][] logs = new double[last + 1][];
        Arrays.setAll(
                logs, t -> Arrays.stream(past.shares(t)).map(StrictMath::log).toArray());
        double present = Vectors.dot(weights, past.shares(last));
        double[] cases = new double[REPLAYED];
        double[] ofMeans = new double[REPLAYED];
        double[] ofCohorts = new double[REPLAYED];
        for (int origin = 1; origin < last; origin++) {
            NetMigration model = migrates ? NetMigration.fit(past, origin, overall) : NetMigration.none(past, origin);
            double[] projected = logs[origin].clone();
            for (int h = 0; h < Math.min(REPLAYED, last - origin); h++) {
                int year = origin + h + 1;
                System.arraycopy(projected, 0, projected, 1, projected.length - 1);
                projected[0] = h == 0 ? StrictMath.log(model.entering()) : projected[0];
                Vectors.addScaled(projected, 1, model.changes(h + 1));
                double[] errors = Vectors.difference(logs[year], projected);
                double mean = Vectors.dot(weights, errors);
                double squares = 0;
                for (int x = 0; x < errors.length; x++) {
                    squares += weights[x] * (errors[x] - mean) * (errors[x] - mean);
                }
                // An error from a time when the place was far smaller is a small error for the place as it is now.
                double scale = Math.min(1, Vectors.dot(weights, past.shares(origin)) / present);
                double weight = StrictMath.pow(DISCOUNT, last - year);
                ofMeans[h] += weight * scale * scale * mean * mean;
                ofCohorts[h] += weight * scale * squares;
                cases[h] += weight;
            }
        }
        double turnover = NetMigration.TURNOVER * past.inverseWomen(last, weights);
        // The turnover that is assumed counts as much as the errors from one past origin.
        double cohort = (ofCohorts[0] + turnover) / (cases[0] + 1);
        double evenness = Vectors.dot(weights, weights);
        double gained = 0;
        double years = 0;
        double seen = 0;
        double explained = 0;
        double count = 0;
        for (int h = 0; h < REPLAYED; h++) {
            gained += ofCohorts[h] + turnover * (h + 1) - (cases[h] + 1) * cohort;
            years += (cases[h] + 1) * h;
            seen += ofMeans[h] / gain(h + 1);
            // Even errors that are independent between cohorts give some variance to the mean error over all ages.
            explained += ofCohorts[h] * evenness / gain(h + 1);
            count += cases[h];
        }
        double shock = count > 0 ? Math.max(seen / 4, seen - explained) / count : 0;
        return new Replayed(shock, Math.max(0, last - 1), cohort, Math.max(0, gained / years));
    }

    /**
     * Returns the errors of each of a region's sub-regions. A few years say little about how migration can turn, so
     * each one's variance is shrunk towards the median of them all, and that towards a prior.
     *
     * @param sizes each sub-region's share of the region's women
     */
    static List<ShareErrors> pooled(List<Replayed> places, double[] sizes) {
        Replayed median = places.stream()
                .sorted((one, other) -> Double.compare(one.shock(), other.shock()))
                .toList()
                .get((places.size() - 1) / 2);
        double typical = blend(median, ASSUMED_SHOCK * ASSUMED_SHOCK);
        ShareErrors[] errors = new ShareErrors[places.size()];
        for (int i = 0; i < errors.length; i++) {
            Replayed place = places.get(i);
            // A share's errors understate the place's own by this factor, since the region includes the place.
            double own = 1 / Math.max(0.1, 1 - sizes[i]);
            double shock = own * blend(place, typical);
            double usual = Math.min(shock, LARGEST_USUAL_SHOCK * LARGEST_USUAL_SHOCK);
            errors[i] = new ShareErrors(usual, shock - usual, own * place.cohort(), own * place.growth());
        }
        return List.of(errors);
    }

    /** Returns the errors of two groups together, of which the first has the share {@code weight}. */
    static ShareErrors together(double weight, ShareErrors first, ShareErrors second) {
        return new ShareErrors(
                ErrorSplit.variance(weight, first.usual, second.usual),
                ErrorSplit.variance(weight, first.boom, second.boom),
                ErrorSplit.variance(weight, first.cohort, second.cohort),
                ErrorSplit.variance(weight, first.growth, second.growth));
    }

    /** Returns the variance of the sum of h values of an AR(1) that starts from 0 and has shocks of variance 1. */
    static double gain(int h) {
        double gain = 0;
        double response = 0;
        for (int year = 0; year < h; year++) {
            response = 1 + PERSISTENCE * response;
            gain += response * response;
        }
        return gain;
    }

    /** Returns the variance of the first year's shock to migration at all ages. */
    double shock() {
        return usual + boom;
    }

    /** Whether a boom or a bust makes the errors far larger than those of an ordinary place can be. */
    boolean isRestless() {
        return boom > 3 * usual;
    }

    private static double blend(Replayed place, double prior) {
        return (place.years() * place.shock() + PRIOR_YEARS * prior) / (place.years() + PRIOR_YEARS);
    }
}
