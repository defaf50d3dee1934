package org.fertcast.demography.region;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.evidence.PartBirths;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;

/**
 * Conditions the shares of a region's births that its sub-regions have on the births that they reported after the
 * origin. It gives the shares in the reported years, and revises the level of rates and the migration for the years
 * after them. The region keeps its numbers, so the sub-regions without such births make up the difference.
 */
final class KnownShares {
    /**
     * Births further than this from their forecast in logs, and than {@link PartBirths#DEVIATIONS}, are used with a
     * warning.
     */
    private static final double DOUBTFUL = 0.12;

    /** This is added to counts of births, so that a count of 0 has a logarithm. */
    private static final double HALF = 0.5;

    /** The sub-regions without later births make up the whole difference only if they have this share of the births. */
    private static final double LEAST_REST = 0.2;

    /** To make up a year's difference, a share is multiplied or divided by no more than this. */
    private static final double LARGEST_FACTOR = 2;

    /**
     * One sub-region before its later births are taken in.
     *
     * @param births its births in the origin year, at the ages that are forecast
     * @param shares its forecast shares of the region's births in the years after the origin
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Place(PartBirths reported, double births, double[] shares, ShareFilter filter) {}

    /**
     * What a sub-region's later births say about the years after them.
     *
     * @param year the last year with such births among its siblings, counted from the origin
     * @param lasting the change in the lasting term of its level of log rates, in that year
     * @param passing the change in the passing term
     * @param migration the change in its fading migration at the origin
     * @param variance the variance that a great surprise adds to the passing term
     */
    record Revision(int year, double lasting, double passing, double migration, double variance) {
        static final Revision NONE = new Revision(0, 0, 0, 0, 0);

        /** Returns the change in the level of log rates some years after the origin. */
        double level(int horizon, DifferenceModel model) {
            int later = Math.max(0, horizon - year);
            return lasting * StrictMath.pow(DifferenceModel.LASTING, later)
                    + passing * StrictMath.pow(model.persistence(), later);
        }
    }

    /**
     * The share of a region's births that a sub-region, or a group of them, has in one year after the origin.
     *
     * @param variance the variance of the share
     * @param prior its variance without the reported births
     * @param reported whether any of the group's births of that year were used
     */
    record Share(double share, double variance, double prior, boolean reported) {
        Share plus(Share other) {
            return new Share(
                    share + other.share, variance + other.variance, prior + other.prior, reported || other.reported);
        }
    }

    /**
     * One sub-region after its later births are taken in.
     *
     * @param used its reported births that were used
     * @param notices the warnings about its reported births
     */
    record Result(List<Share> years, Revision revision, List<PartBirths.Reported> used, List<Notice> notices) {
        static final Result NONE = new Result(List.of(), Revision.NONE, List.of(), List.of());

        /** Returns the number of months for which its births were used. */
        long months() {
            return Math.round(12
                    * used.stream().mapToDouble(PartBirths.Reported::fraction).sum());
        }
    }

    /** One sub-region's reported births of one year, with the births that its forecast gives for the same months. */
    private record Observation(int place, PartBirths.Reported reported, double expected, double variance) {
        double value() {
            return StrictMath.log((reported.births() + HALF) / (expected + HALF));
        }
    }

    private final List<Place> places;
    private final int origin;
    private final double births;
    private final List<Result> results;

    private KnownShares(List<Place> places, int origin) {
        this.places = places;
        this.origin = origin;
        births = places.stream().mapToDouble(Place::births).sum();
        results = places.stream()
                .map(place -> new Result(
                        new ArrayList<>(),
                        Revision.NONE,
                        new ArrayList<>(),
                        new ArrayList<>(place.reported().notices())))
                .toList();
    }

    /** Returns the result for each sub-region of one region, in the order given. */
    static List<Result> of(List<Place> places, int origin) {
        KnownShares known = new KnownShares(places, origin);
        for (int h = 0; h < places.get(0).shares().length; h++) {
            known.observe(h);
        }
        return known.revised();
    }

    private void observe(int h) {
        List<ShareFilter.Estimate> estimates = new ArrayList<>();
        List<Observation> observations = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            Place place = places.get(i);
            place.filter().nextYear();
            estimates.add(place.filter().expected(1 / (place.shares()[h] * births + HALF)));
            for (PartBirths.Reported reported : place.reported().years()) {
                if (reported.year() == origin + 1 + h) {
                    Observation observation = observation(i, h, reported);
                    if (isCredible(observation)) {
                        observations.add(observation);
                    }
                }
            }
        }
        double common = commonSurprise(observations);
        double unmatched = observations.stream()
                .filter(one -> one.reported().wholeVariance() > 0)
                .mapToDouble(one -> places.get(one.place()).shares()[h])
                .sum();
        double[] shares = new double[places.size()];
        boolean[] reported = new boolean[places.size()];
        for (Observation one : observations) {
            int i = one.place();
            PartBirths.Reported year = one.reported();
            double ofWhole = year.wholeVariance() > 0 ? common : 0;
            ShareFilter.Estimate estimate = places.get(i)
                    .filter()
                    .observe(one.value() - ofWhole, 1 / (one.expected() + HALF), year.variance(), year.fraction());
            estimates.set(i, estimate);
            // The region's forecast lacks the surprise that all its sub-regions share. In the reported year a
            // sub-region keeps it all the same, as far as its siblings can make up the difference by moving no further.
            double kept = (1 - unmatched) / Math.max(unmatched, 1 - unmatched);
            double factor = StrictMath.exp(estimate.mean() + kept * ofWhole);
            shares[i] = places.get(i).shares()[h] * Math.max(1e-3, factor + (factor - 1) * HALF / one.expected());
            reported[i] = true;
            results.get(i).used().add(year);
        }
        for (int i = 0; i < shares.length; i++) {
            shares[i] = reported[i]
                    ? shares[i]
                    : places.get(i).shares()[h]
                            * StrictMath.exp(estimates.get(i).mean());
        }
        addUp(shares, estimates, reported);
    }

    private Observation observation(int i, int h, PartBirths.Reported reported) {
        Place place = places.get(i);
        // The totals may count births that the forecast's ages leave out. The origin year gives the ratio.
        double counted = (place.reported().atOrigin() + HALF) / (place.births() + HALF);
        double expected = Math.max(1e-6, place.shares()[h] * births * counted * reported.expected());
        double variance = place.filter().expected(1 / (expected + HALF)).variance() + reported.variance();
        return new Observation(i, reported, expected, variance);
    }

    private double surprise(Observation one) {
        return one.value() - places.get(one.place()).filter().expected(0).mean();
    }

    /** Returns whether reported births may be used, and adds a warning if they are far from their forecast. */
    private boolean isCredible(Observation one) {
        double surprise = surprise(one);
        double usual = PartBirths.DEVIATIONS
                * Math.sqrt(one.variance() + one.reported().wholeVariance());
        boolean credible = Math.abs(surprise) <= Math.max(PartBirths.ABSURD, usual);
        if (one.reported().own() && Math.abs(surprise) > Math.max(DOUBTFUL, usual)) {
            results.get(one.place())
                    .notices()
                    .add((credible ? ForecastNotice.PART_BIRTHS_SURPRISING : ForecastNotice.PART_BIRTHS_ABSURD)
                            .with(
                                    one.reported().year(),
                                    Math.round(Math.abs(100 * StrictMath.expm1(surprise))),
                                    surprise < 0 ? "fewer" : "more"));
        }
        return credible;
    }

    /**
     * Estimates the error of the region's forecast from the sub-regions that have months which the region lacks, by
     * generalised least squares. A surprise counts only up to two standard deviations, since a larger one is local.
     */
    private double commonSurprise(List<Observation> observations) {
        double sum = 0;
        double precision = 0;
        double prior = 0;
        for (Observation one : observations) {
            if (one.reported().wholeVariance() > 0) {
                prior = Math.max(prior, one.reported().wholeVariance());
                double limit = 2 * Math.sqrt(one.variance() + one.reported().wholeVariance());
                sum += Math.max(-limit, Math.min(limit, surprise(one))) / one.variance();
                precision += 1 / one.variance();
            }
        }
        return prior > 0 ? sum / (precision + 1 / prior) : 0;
    }

    /**
     * Records a year's shares, after closing their gap from 1. The sub-regions without births of that year close it in
     * proportion to their shares. As far as they are too small for that, all do, in proportion to their variances.
     */
    private void addUp(double[] shares, List<ShareFilter.Estimate> estimates, boolean[] reported) {
        double[] variances = IntStream.range(0, shares.length)
                .mapToDouble(i -> shares[i] * shares[i] * estimates.get(i).variance())
                .toArray();
        double gap = 1 - Vectors.sum(shares);
        double rest = IntStream.range(0, shares.length)
                .mapToDouble(i -> reported[i] ? 0 : shares[i])
                .sum();
        double perShare = gap / Math.max(LEAST_REST, rest);
        double perVariance = (gap - perShare * rest) / Vectors.sum(variances);
        for (int i = 0; i < shares.length; i++) {
            double moved = shares[i] + (reported[i] ? 0 : perShare * shares[i]) + perVariance * variances[i];
            results.get(i)
                    .years()
                    .add(new Share(
                            Math.max(shares[i] / LARGEST_FACTOR, Math.min(shares[i] * LARGEST_FACTOR, moved)),
                            variances[i],
                            shares[i] * shares[i] * estimates.get(i).prior(),
                            reported[i]));
        }
    }

    /**
     * Completes the results with each sub-region's revision. A revision is relative to the region, so the sub-regions
     * without later births get the opposite of the others' sum.
     */
    private List<Result> revised() {
        List<Revision> own =
                places.stream().map(place -> place.filter().revision()).toList();
        double[] sum = new double[3];
        double rest = 0;
        for (int i = 0; i < own.size(); i++) {
            double size = places.get(i).shares()[0];
            Revision one = own.get(i);
            Vectors.addScaled(sum, size, new double[] {one.lasting(), one.passing(), one.migration()});
            rest += results.get(i).used().isEmpty() ? size : 0;
        }
        double[] opposite = Vectors.scaled(-1 / Math.max(LEAST_REST, rest), sum);
        Revision ofRest = new Revision(own.get(0).year(), opposite[0], opposite[1], opposite[2], 0);
        return IntStream.range(0, own.size())
                .mapToObj(i -> {
                    Result one = results.get(i);
                    return new Result(
                            one.years(), one.used().isEmpty() ? ofRest : own.get(i), one.used(), one.notices());
                })
                .toList();
    }
}
