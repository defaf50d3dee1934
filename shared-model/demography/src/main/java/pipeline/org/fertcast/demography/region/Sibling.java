package org.fertcast.demography.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fertcast.demography.evidence.PartBirths;
import org.fertcast.demography.numeric.Vectors;

/**
 * The forecast of one sub-region relative to the region to which it adds up, before the siblings are grouped.
 *
 * @param given the future women that the user gave for it, as {@code [h - 1][age]}; no rows if there are none
 * @param women its women at the origin
 * @param states the state of the difference in its log rates, for each curve over age
 */
@SuppressWarnings("ArrayRecordComponent")
record Sibling(
        String code,
        double[][] given,
        double women,
        NetMigration migration,
        ShareErrors errors,
        List<DifferenceModel.State> states,
        KnownShares.Result known) {

    /** Fits each sub-region of a region. {@code parts} are in the order in which {@code rates} has them. */
    static List<Sibling> fit(
            RecentYears whole,
            List<RecentYears> parts,
            SiblingRates rates,
            boolean migrates,
            Function<String, double[][]> givenWomen) {
        double[] weights = rates.basis().weights();
        // The overall share weighs ages more evenly than births do, so that a large cohort does not look like growth.
        double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
        double[] overall = Vectors.scaled(1 / Vectors.sum(roots), roots);
        double[][] all = PastShares.withoutGaps(whole.women());
        List<NetMigration> migration = new ArrayList<>();
        List<ShareErrors.Replayed> replayed = new ArrayList<>();
        for (RecentYears part : parts) {
            PastShares past = new PastShares(part.women(), all);
            migration.add(
                    migrates ? NetMigration.fit(past, past.last(), overall) : NetMigration.none(past, past.last()));
            replayed.add(ShareErrors.replay(past, overall, weights, migrates));
        }
        double[] women = parts.stream().mapToDouble(RecentYears::womenAtOrigin).toArray();
        List<ShareErrors> errors = ShareErrors.pooled(replayed, Vectors.scaled(1 / Vectors.sum(women), women));
        return IntStream.range(0, parts.size())
                .mapToObj(i -> new Sibling(
                        parts.get(i).code(),
                        givenWomen.apply(parts.get(i).code()),
                        women[i],
                        migration.get(i),
                        errors.get(i),
                        rates.states(i),
                        KnownShares.Result.NONE))
                .toList();
    }

    /**
     * Revises the fits of all the sub-regions of a region by the births that some of them reported after the origin.
     */
    static List<Sibling> knowing(
            List<Sibling> siblings,
            RecentYears whole,
            List<RecentYears> parts,
            SiblingRates rates,
            boolean migrates,
            Map<String, PartBirths> reported) {
        int years = reported.values().stream()
                .flatMap(births -> births.years().stream())
                .mapToInt(year -> year.year() - whole.origin())
                .max()
                .orElse(1);
        double[][] shares = sharesOfBirths(siblings, whole, rates, years);
        List<KnownShares.Result> results = KnownShares.of(
                IntStream.range(0, shares.length)
                        .mapToObj(i -> {
                            Sibling one = siblings.get(i);
                            double shock = migrates && one.given.length == 0 ? one.errors.shock() : 0;
                            return new KnownShares.Place(
                                    reported.getOrDefault(one.code, PartBirths.NONE),
                                    parts.get(i).birthsAtOrigin(),
                                    shares[i],
                                    new ShareFilter(rates.level(), one.states.get(0), shock));
                        })
                        .toList(),
                whole.origin());
        return IntStream.range(0, shares.length)
                .mapToObj(i -> siblings.get(i).with(results.get(i)))
                .toList();
    }

    /**
     * The sub-regions of a higher rank are split off from their siblings first. Given women count most, so that the
     * others share what is left. Then come known births, and then errors of a boom, which must not reach a neighbour.
     */
    double rank() {
        return 10_000.0 * given.length + 2.0 * known.months() + (errors.isRestless() ? 1 : 0);
    }

    /** Returns the expected log ratios of its rates to its region's, as {@code [stored horizon][age]}. */
    double[][] centres(SiblingRates rates) {
        return RateDifference.HORIZONS.stream()
                .map(horizon -> {
                    double revised = known.revision().level(horizon, rates.level());
                    return Arrays.stream(rates.centre(states, horizon))
                            .map(log -> log + revised)
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    private Sibling with(KnownShares.Result result) {
        List<DifferenceModel.State> revised = new ArrayList<>(states);
        revised.set(0, states.get(0).withMorePassingVariance(result.revision().variance()));
        return new Sibling(
                code, given, women, migration.withExcess(result.revision().migration()), errors, revised, result);
    }

    /**
     * Returns each sub-region's forecast share of the region's births, as {@code [place][h - 1]}. The region's women
     * and rates are taken as they are at the origin, which is close enough for the few years that totals reach.
     */
    private static double[][] sharesOfBirths(List<Sibling> siblings, RecentYears whole, SiblingRates rates, int years) {
        double[] women = whole.women()[RecentYears.LAST];
        double[] schedule = rates.basis().weights();
        ShareProjection projection =
                new ShareProjection(siblings.stream().map(Sibling::migration).toList());
        double[][] shares = new double[siblings.size()][years];
        for (int h = 0; h < years; h++) {
            projection.nextYear();
            double total = 0;
            for (int i = 0; i < shares.length; i++) {
                Sibling one = siblings.get(i);
                double[] logs = rates.centre(one.states, h + 1);
                for (int x = 0; x < women.length; x++) {
                    double own =
                            h < one.given.length ? one.given[h][x] : projection.shares(i)[1 + x] * women[x];
                    shares[i][h] += (own + 1e-6) * schedule[x] * StrictMath.exp(logs[x]);
                }
                total += shares[i][h];
            }
            for (double[] place : shares) {
                place[h] /= total;
            }
        }
        return shares;
    }
}
