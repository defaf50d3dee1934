package org.fertcast.demography.region;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * Fits, once for an origin, how all the sub-regions of one region relate to it.
 *
 * <p>Sub-regions that add up to the region are put in order of size and halved again and again. Each halving is a
 * split, which shares out women and births between its two sides. A sub-region then needs only the splits above it, and
 * since the two sides of each add up, so do the sub-regions. Sides of like size keep the splits' errors nearly
 * independent. Sub-regions whose future women the user gave are split off first, those with the most years before the
 * others, so that the rest share what is left.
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

    static final String GIVEN = "given";
    static final String HAS_GIVEN = "has-given";

    private static final String GIVEN_YEARS = "given-years";
    private static final String SHARED = "shared";
    private static final String PLACE = "place:";
    private static final String OWN = "own";
    private static final String COUNT = "count";

    /**
     * The largest number of sub-regions used to fit the variances, common to all of them, of how their rates differ
     * from the whole region's. The sample is spread evenly over the sub-regions' sizes.
     */
    private static final int SAMPLE = 400;

    private final List<RecentYears> parts;
    /**
     * The future numbers of women that the user gave for each sub-region, as {@code [h - 1][age]}, with no rows if
     * there are none.
     */
    private final List<double[][]> given;

    /** For each sub-region, the number of future years for which the user gave its numbers of women. */
    private final double[] givenYears;

    private final AgeBasis basis;
    private final List<ObservedDifference> differences;
    private final List<DifferenceModel> models;
    private final Parameters.Builder learnt = Parameters.builder();

    /**
     * One of the two groups into which sibling regions are divided: its births {@code [horizon][age]} per unit of the
     * whole region's rate, its share of that region's births, and the variances of the error in the forecast log ratio
     * of its rates to that region's, in the layout of {@link RateDifference#errorOf}.
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Side(double[][] births, double size, double[] error) {}

    private Siblings(
            RecentYears whole, List<RecentYears> members, boolean addsUp, Function<String, double[][]> givenWomen) {
        record Sized(RecentYears part, int givenYears, double women) {}
        parts = members.stream()
                .map(part -> new Sized(part, givenWomen.apply(part.code()).length, addsUp ? part.womenAtOrigin() : 0))
                .sorted(Comparator.comparingInt(Sized::givenYears)
                        .reversed()
                        .thenComparingDouble(Sized::women)
                        .thenComparing(sized -> sized.part().code()))
                .map(Sized::part)
                .toList();
        given = parts.stream().map(part -> givenWomen.apply(part.code())).toList();
        givenYears = given.stream().mapToDouble(counts -> counts.length).toArray();
        basis = AgeBasis.of(whole);
        double[][] rates = whole.rates();
        double women = whole.womenAtOrigin();
        differences = parts.stream()
                .map(part -> new ObservedDifference(part, rates, basis, addsUp ? part.womenAtOrigin() / women : 0))
                .toList();
        int size = Math.min(SAMPLE, parts.size());
        List<ObservedDifference> sample = IntStream.range(0, size)
                .mapToObj(i -> differences.get((2 * i + 1) * parts.size() / (2 * size)))
                .toList();
        models = IntStream.range(0, basis.size())
                .mapToObj(curve -> DifferenceModel.fit(sample, curve))
                .toList();
        double[] persistence =
                models.stream().mapToDouble(DifferenceModel::persistence).toArray();
        learnt.part(
                SHARED,
                Parameters.builder()
                        .put(WHOLE, whole.code())
                        .putRounded(SCHEDULE, new double[][] {basis.schedule()})
                        .putRounded(PERSISTENCE, new double[][] {persistence})
                        .build());
        for (int place = 0; place < parts.size(); place++) {
            learnt.put(PLACE + parts.get(place).code(), place);
        }
    }

    /**
     * Fits how a region's women and births are divided, by repeated halving, among sub-regions that add up to it. All
     * such sub-regions have counts of women at the origin.
     */
    static Parameters addingUp(
            RecentYears whole, List<RecentYears> members, boolean migrates, Function<String, double[][]> givenWomen) {
        Siblings siblings = new Siblings(whole, members, true, givenWomen);
        siblings.learnt.put(GIVEN_YEARS, siblings.givenYears);
        if (siblings.given.get(0).length > 0) {
            siblings.learnt.part(
                    GIVEN,
                    GivenTotal.stored(
                            siblings.given,
                            siblings.parts.stream()
                                    .mapToDouble(RecentYears::womenAtOrigin)
                                    .toArray()));
        }
        double[][] women = new double[RateDifference.HORIZONS.size()][];
        Arrays.fill(women, Vectors.filled(whole.ages().size(), 1));
        siblings.split(0, members.size(), women, migrates);
        return siblings.learnt.put(COUNT, members.size()).build();
    }

    /**
     * Fits the ratio of each sub-region's rates to the whole region's, for sub-regions whose forecasts follow the
     * region's without adding up to it.
     */
    static Parameters steered(RecentYears whole, List<RecentYears> members) {
        Siblings siblings = new Siblings(whole, members, false, code -> new double[0][]);
        for (int place = 0; place < members.size(); place++) {
            siblings.steer(place);
        }
        return siblings.learnt.build();
    }

    /**
     * Extracts the parameters that one sub-region needs from those that were fitted for all sub-regions of its region.
     */
    static Parameters level(Parameters learnt, String code) {
        int place = learnt.integer(PLACE + code);
        Parameters shared = learnt.part(SHARED);
        Parameters.Builder level = Parameters.builder()
                .put(WHOLE, shared.text(WHOLE))
                .put(SCHEDULE, shared.vector(SCHEDULE))
                .put(PERSISTENCE, shared.vector(PERSISTENCE));
        if (!learnt.has(COUNT)) {
            return level.part(SPLIT, learnt.part(OWN + place)).build();
        }
        level.part(GIVEN, learnt.part(GIVEN));
        double[] givenYears = learnt.vector(GIVEN_YEARS);
        if (givenYears[place] > 0) {
            level.put(HAS_GIVEN, 1);
        }
        int from = 0;
        int to = learnt.integer(COUNT);
        int depth = 0;
        for (; to - from > 1; depth++) {
            int middle = middle(givenYears, from, to);
            level.part(SPLIT + depth, learnt.part(SPLIT + middle))
                    .put(SPLIT + depth + "." + NUMBER, middle)
                    .put(SPLIT + depth + "." + FIRST, place < middle ? 1 : 0);
            from = place < middle ? from : middle;
            to = place < middle ? middle : to;
        }
        return level.put(SPLITS, depth).build();
    }

    /**
     * Returns the index at which the sorted sub-regions from {@code from} up to {@code to} are divided into two groups.
     */
    private static int middle(double[] givenYears, int from, int to) {
        if (givenYears[from] == givenYears[to - 1]) {
            return (from + to) / 2;
        }
        return IntStream.range(from, to)
                .filter(place -> givenYears[place] < givenYears[from])
                .findFirst()
                .orElseThrow();
    }

    private void steer(int place) {
        List<DifferenceModel.State> states = states(place);
        ObservedDifference difference = differences.get(place);
        learnt.part(
                OWN + place,
                Parameters.builder()
                        .part(
                                RATES,
                                RateDifference.stored(basis, centres(states), RateDifference.errorOf(models, states)))
                        .putRounded(WOMEN, new double[][] {difference.women()})
                        .put(NUMBER, place)
                        .build());
    }

    /**
     * Divides the sorted sub-regions from index {@code from} up to {@code to} into two groups, recursively, and fits
     * and stores each division. {@code women} is these sub-regions' share of the whole region's women, as
     * {@code [horizon][age]}. Each call passes the two groups' shares down and returns the sum of their births, so that
     * a group's fertility rate is the mean of its sub-regions' rates, weighted by their future numbers of women.
     */
    private Side split(int from, int to, double[][] women, boolean migrates) {
        if (to - from == 1) {
            return single(from, women);
        }
        int middle = middle(givenYears, from, to);
        if (given.get(from).length > 0) {
            learnt.part(
                    SPLIT + middle + "." + GIVEN,
                    GivenShare.stored(
                            WomenOfParts.sum(given.subList(from, middle)),
                            WomenOfParts.sum(given.subList(middle, to))));
        }
        Parameters share = WomenShare.fit(pastWomen(from, middle), pastWomen(middle, to), basis.weights(), migrates);
        double[][] ratios = new WomenShare(share).ratios(RateDifference.HORIZONS.get(women.length - 1));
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
        Side first = split(from, middle, firstWomen, migrates);
        Side second = split(middle, to, secondWomen, migrates);
        double[][] centres = new double[women.length][ages];
        double[][] births = new double[women.length][ages];
        for (int k = 0; k < women.length; k++) {
            for (int x = 0; x < ages; x++) {
                centres[k][x] = StrictMath.log(
                        first.births()[k][x] / firstWomen[k][x] / (second.births()[k][x] / secondWomen[k][x]));
                births[k][x] = first.births()[k][x] + second.births()[k][x];
            }
        }
        // The errors of n sub-regions are measured as differences from their region, which understates their
        // independent variances by the factor (n - 1) / n.
        double[] error = mix(parts.size() / (parts.size() - 1.0), first, parts.size() / (parts.size() - 1.0), second);
        learnt.part(SPLIT + middle + "." + WOMEN, share)
                .part(SPLIT + middle + "." + RATES, RateDifference.stored(basis, centres, error));
        double size = first.size() + second.size();
        double weight = first.size() / size;
        return new Side(births, size, mix(weight * weight, first, (1 - weight) * (1 - weight), second));
    }

    private Side single(int place, double[][] women) {
        List<DifferenceModel.State> states = states(place);
        double[][] births = centres(states);
        for (int k = 0; k < births.length; k++) {
            for (int x = 0; x < births[k].length; x++) {
                births[k][x] = women[k][x] * StrictMath.exp(births[k][x]);
            }
        }
        return new Side(births, Vectors.dot(births[0], basis.weights()), RateDifference.errorOf(models, states));
    }

    private static double[] mix(double firstWeight, Side first, double secondWeight, Side second) {
        double[] error = Vectors.scaled(firstWeight, first.error());
        Vectors.addScaled(error, secondWeight, second.error());
        return error;
    }

    private List<DifferenceModel.State> states(int place) {
        ObservedDifference difference = differences.get(place);
        return IntStream.range(0, models.size())
                .mapToObj(k -> models.get(k).filter(difference.values(k), difference.variances(k)))
                .toList();
    }

    /** Returns the expected log ratios of a sub-region's rates to those of its region, as {@code [horizon][age]}. */
    private double[][] centres(List<DifferenceModel.State> states) {
        return RateDifference.HORIZONS.stream()
                .map(horizon -> basis.combine(IntStream.range(0, models.size())
                        .mapToDouble(k -> models.get(k).forecast(states.get(k), horizon))
                        .toArray()))
                .toArray(double[][]::new);
    }

    private double[][] pastWomen(int from, int to) {
        double[][] sum = parts.get(from).women();
        for (RecentYears part : parts.subList(from + 1, to)) {
            double[][] women = part.women();
            for (int t = 0; t < sum.length; t++) {
                Vectors.addScaled(sum[t], 1, women[t]);
            }
        }
        return sum;
    }
}
