package org.fertcast.demography.region;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.evidence.PartBirths;
import org.fertcast.demography.numeric.Vectors;

/**
 * Fits, once for an origin, how all the sub-regions of one region relate to it.
 *
 * <p>Each sub-region that adds up to the region is first forecast by itself, as a {@link Sibling}. The siblings are
 * then sorted and divided in two again and again ({@link Halving}). Each division is a split, which shares out women
 * and births between its two sides. A sub-region then needs only the splits above it, and since the two sides of each
 * add up, so do the sub-regions. A side's numbers are the sums of its sub-regions', so the grouping moves nobody.
 */
final class Siblings {
    // These are the keys of the parameters that a sub-region's fit stores for each region above it.
    static final String WHOLE = "whole";
    static final String SCHEDULE = "schedule";
    static final String PERSISTENCE = "persistence";
    static final String SPLITS = "splits";
    static final String SPLIT = "split";
    static final String NUMBER = "number";
    static final String FIRST = "first";
    static final String WOMEN = "women";
    static final String RATES = "rates";
    static final String KNOWN = "known";
    static final String ERRORS = "errors";
    static final String SHARE = "share";

    static final String GIVEN = "given";
    static final String HAS_GIVEN = "has-given";

    private static final String RANKS = "ranks";
    private static final String SHARED = "shared";
    private static final String PLACE = "place:";
    private static final String OWN = "own";
    private static final String REPORTED = "reported";

    private final List<Sibling> siblings;
    private final SiblingRates rates;
    private final Halving halving;
    private final Parameters.Builder learnt;

    /** The point forecast of each split's ratio of women, by the index at which its second side starts. */
    private final Map<Integer, Parameters> ofWomen = new HashMap<>();

    /**
     * One of the two groups into which sibling regions are divided.
     *
     * @param births its births {@code [horizon][age]} per unit of the whole region's rate
     * @param size its share of that region's births
     * @param error the variances of the error in its log rates, in the layout of {@link RateDifference#errorOf}
     * @param women the variances of the error in its log share of the women
     * @param known its share of the births in each year for which some sub-region has reported them
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Side(
            double[][] births, double size, double[] error, ShareErrors women, List<KnownShares.Share> known) {}

    private Siblings(RecentYears whole, List<Sibling> sorted, SiblingRates rates) {
        this.siblings = sorted;
        this.rates = rates;
        double[] ranks = sorted.stream().mapToDouble(Sibling::rank).toArray();
        halving = new Halving(ranks);
        learnt = shared(whole, rates, sorted.stream().map(Sibling::code).toList())
                .put(RANKS, ranks);
        List<Halving.Cut> cuts = halving.all();
        List<Parameters> points =
                WomenShare.fit(sorted.stream().map(Sibling::migration).toList(), cuts);
        IntStream.range(0, cuts.size()).forEach(i -> ofWomen.put(cuts.get(i).middle(), points.get(i)));
    }

    /**
     * Fits how a region's women and births are divided, by repeated halving, among sub-regions that add up to it. All
     * such sub-regions have counts of women at the origin.
     *
     * @param reported the births after the origin of those sub-regions that have any, by code
     */
    static Parameters addingUp(
            RecentYears whole,
            List<RecentYears> members,
            boolean migrates,
            Function<String, double[][]> givenWomen,
            Map<String, PartBirths> reported) {
        record Sized(RecentYears part, double women) {}
        List<RecentYears> parts = members.stream()
                .map(part -> new Sized(part, part.womenAtOrigin()))
                .sorted(Comparator.comparingDouble(Sized::women)
                        .thenComparing(sized -> sized.part().code()))
                .map(Sized::part)
                .toList();
        SiblingRates rates = new SiblingRates(whole, parts, true);
        List<Sibling> fitted = Sibling.fit(whole, parts, rates, migrates, givenWomen);
        List<Sibling> sorted = (reported.isEmpty()
                        ? fitted
                        : Sibling.knowing(fitted, whole, parts, rates, migrates, reported))
                .stream()
                        .sorted(Comparator.comparingDouble(Sibling::rank).reversed())
                        .toList();
        return new Siblings(whole, sorted, rates).stored();
    }

    /**
     * Fits the ratio of each sub-region's rates to the whole region's, for sub-regions whose forecasts follow the
     * region's without adding up to it.
     */
    static Parameters steered(RecentYears whole, List<RecentYears> members) {
        List<RecentYears> parts =
                members.stream().sorted(Comparator.comparing(RecentYears::code)).toList();
        SiblingRates rates = new SiblingRates(whole, parts, false);
        Parameters.Builder learnt =
                shared(whole, rates, parts.stream().map(RecentYears::code).toList());
        for (int place = 0; place < parts.size(); place++) {
            List<DifferenceModel.State> states = rates.states(place);
            double[][] centres = RateDifference.HORIZONS.stream()
                    .map(horizon -> rates.centre(states, horizon))
                    .toArray(double[][]::new);
            learnt.part(
                    OWN + place,
                    Parameters.builder()
                            .part(RATES, RateDifference.stored(rates.basis(), centres, rates.error(states)))
                            .putRounded(WOMEN, new double[][] {rates.women(place)})
                            .put(NUMBER, place)
                            .build());
        }
        return learnt.build();
    }

    /**
     * Extracts the parameters that one sub-region needs from those that were fitted for all sub-regions of its region.
     */
    static Parameters level(Parameters learnt, String code) {
        int place = learnt.integer(PLACE + code);
        Parameters.Builder level = learnt.part(SHARED).toBuilder();
        if (!learnt.has(RANKS)) {
            return level.part(SPLIT, learnt.part(OWN + place)).build();
        }
        level.part(GIVEN, learnt.part(GIVEN)).put(SHARE, learnt.vector(SHARE)[place]);
        double givenYears = learnt.vector(HAS_GIVEN)[place];
        if (givenYears > 0) {
            level.put(HAS_GIVEN, givenYears);
        }
        List<Halving.Cut> cuts = new Halving(learnt.vector(RANKS)).above(place);
        for (int depth = 0; depth < cuts.size(); depth++) {
            int middle = cuts.get(depth).middle();
            level.part(SPLIT + depth, learnt.part(SPLIT + middle))
                    .put(SPLIT + depth + "." + NUMBER, middle)
                    .put(SPLIT + depth + "." + FIRST, place < middle ? 1 : 0);
        }
        return level.put(SPLITS, cuts.size()).build();
    }

    /** Returns what became of the births after the origin that one sub-region and its siblings reported. */
    static UsedBirths usedBirths(Parameters learnt, String code) {
        return UsedBirths.read(learnt.part(REPORTED + learnt.integer(PLACE + code)), learnt.part(REPORTED));
    }

    private static Parameters.Builder shared(RecentYears whole, SiblingRates rates, List<String> codes) {
        Parameters.Builder learnt = Parameters.builder()
                .part(
                        SHARED,
                        Parameters.builder()
                                .put(WHOLE, whole.code())
                                .putRounded(
                                        SCHEDULE, new double[][] {rates.basis().schedule()})
                                .putRounded(PERSISTENCE, new double[][] {rates.persistence()})
                                .build());
        for (int place = 0; place < codes.size(); place++) {
            learnt.put(PLACE + codes.get(place), place);
        }
        return learnt;
    }

    private Parameters stored() {
        List<double[][]> given = given(0, siblings.size());
        double[] women = siblings.stream().mapToDouble(Sibling::women).toArray();
        learnt.put(HAS_GIVEN, given.stream().mapToDouble(years -> years.length).toArray())
                .put(SHARE, Vectors.scaled(1 / Vectors.sum(women), women))
                .part(REPORTED, UsedBirths.ofAll(siblings));
        if (given.get(0).length > 0) {
            learnt.part(GIVEN, GivenTotal.stored(given, women));
        }
        for (int place = 0; place < siblings.size(); place++) {
            learnt.part(REPORTED + place, UsedBirths.ofOne(siblings.get(place).known()));
        }
        double[][] all = new double[RateDifference.HORIZONS.size()][];
        Arrays.fill(all, Vectors.filled(rates.basis().schedule().length, 1));
        split(0, siblings.size(), all);
        return learnt.build();
    }

    private List<double[][]> given(int from, int to) {
        return siblings.subList(from, to).stream().map(Sibling::given).toList();
    }

    /**
     * Divides the sorted sub-regions from index {@code from} up to {@code to} into two groups, recursively, and stores
     * each division. {@code women} is these sub-regions' share of the whole region's women, as {@code [horizon][age]}.
     * Each call passes the two groups' shares down and returns the sum of their births, so that a group's fertility
     * rate is the mean of its sub-regions' rates, weighted by their future numbers of women.
     */
    private Side split(int from, int to, double[][] women) {
        if (to - from == 1) {
            return single(siblings.get(from), women);
        }
        int middle = halving.of(from, to).middle();
        Parameters point = ofWomen.getOrDefault(middle, Parameters.NONE);
        double[][] ratios = WomenShare.ratios(point, RateDifference.HORIZONS.get(women.length - 1));
        int ages = women[0].length;
        double[][] firstWomen = new double[women.length][ages];
        double[][] secondWomen = new double[women.length][ages];
        for (int k = 0; k < women.length; k++) {
            double[] ratio = ratios[RateDifference.HORIZONS.get(k) - 1];
            for (int x = 0; x < ages; x++) {
                secondWomen[k][x] = women[k][x] / (1 + ratio[x]);
                firstWomen[k][x] = secondWomen[k][x] * ratio[x];
            }
        }
        Side first = split(from, middle, firstWomen);
        Side second = split(middle, to, secondWomen);
        double[][] centres = new double[women.length][ages];
        double[][] births = new double[women.length][ages];
        for (int k = 0; k < women.length; k++) {
            for (int x = 0; x < ages; x++) {
                centres[k][x] = StrictMath.log(
                        first.births()[k][x] / firstWomen[k][x] / (second.births()[k][x] / secondWomen[k][x]));
                births[k][x] = first.births()[k][x] + second.births()[k][x];
            }
        }
        double size = first.size() + second.size();
        double weight = first.size() / size;
        // The errors of n sub-regions are measured as differences from their region, which understates their
        // independent variances by the factor (n - 1) / n.
        double understated = siblings.size() / (siblings.size() - 1.0);
        Parameters.Builder split = Parameters.builder()
                .part(WOMEN, WomenShare.withErrors(point, first.women(), second.women()))
                .part(
                        RATES,
                        RateDifference.stored(rates.basis(), centres, mix(understated, first, understated, second)))
                .part(KNOWN, KnownSplit.stored(first.known(), second.known()))
                .putRounded(ERRORS, errorSplits(weight, first, second));
        if (siblings.get(from).given().length > 0) {
            split.part(
                    GIVEN,
                    GivenShare.stored(WomenOfParts.sum(given(from, middle)), WomenOfParts.sum(given(middle, to))));
        }
        learnt.part(SPLIT + middle, split.build());
        return new Side(
                births,
                size,
                mix(weight * weight, first, (1 - weight) * (1 - weight), second),
                ShareErrors.together(weight, first.women(), second.women()),
                IntStream.range(0, first.known().size())
                        .mapToObj(h -> first.known().get(h).plus(second.known().get(h)))
                        .toList());
    }

    /** Returns how a split divides three errors: those of the usual migration, of a boom, and of the rates. */
    private static double[][] errorSplits(double weight, Side first, Side second) {
        return new double[][] {
            ErrorSplit.of(weight, first.women().usual(), second.women().usual()).stored(),
            ErrorSplit.of(weight, first.women().boom(), second.women().boom()).stored(),
            ErrorSplit.of(
                            weight,
                            RateDifference.typicalVariance(first.error()),
                            RateDifference.typicalVariance(second.error()))
                    .stored()
        };
    }

    private Side single(Sibling sibling, double[][] women) {
        double[][] births = sibling.centres(rates);
        for (int k = 0; k < births.length; k++) {
            for (int x = 0; x < births[k].length; x++) {
                births[k][x] = women[k][x] * StrictMath.exp(births[k][x]);
            }
        }
        return new Side(
                births,
                Vectors.dot(births[0], rates.basis().weights()),
                rates.error(sibling.states()),
                sibling.errors(),
                sibling.known().years());
    }

    private static double[] mix(double firstWeight, Side first, double secondWeight, Side second) {
        double[] error = Vectors.scaled(firstWeight, first.error());
        Vectors.addScaled(error, secondWeight, second.error());
        return error;
    }
}
