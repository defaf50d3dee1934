package org.fertcast.demography.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.GivenWomen;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;

/**
 * The future numbers of women that the user gave for a hierarchy of regions, at one origin. A region has the numbers
 * given for it and, in further years, the sum of those given for its sub-regions if every one has some. Arrays are
 * {@code [h - 1][age]} and shared. It is thread-safe.
 */
final class WomenOfParts {
    private static final double[][] NONE = new double[0][];

    /**
     * A warning is given if a region's future women jump by more than this share where the numbers that the user gave
     * for it end, and the sum of those given for its sub-regions takes over.
     */
    private static final double LARGEST_STEP = 0.005;

    private final Map<String, Surface> given;
    private final int origin;
    private final Function<String, Collection<String>> addingUp;
    private final Map<Key, double[][]> found = new ConcurrentHashMap<>();

    private record Key(String code, Range ages) {}

    /**
     * Keeps the future numbers of women that the user gave, by population code, and computes nothing until it is
     * needed.
     *
     * @param addingUp gives the parts that add up to a population; none if it has no such parts
     */
    WomenOfParts(Map<String, Surface> given, int origin, Function<String, Collection<String>> addingUp) {
        this.given = given;
        this.origin = origin;
        this.addingUp = addingUp;
    }

    boolean isEmpty() {
        return given.isEmpty();
    }

    /**
     * Returns the future numbers of women at these ages that the user gave for a population, directly or through its
     * sub-regions. The result has no rows if none can be used.
     */
    double[][] of(String code, Range ages) {
        if (given.isEmpty()) {
            return NONE;
        }
        Key key = new Key(code, ages);
        // This method calls itself for the parts, which computeIfAbsent would not allow.
        double[][] counts = found.get(key);
        if (counts == null) {
            double[][] own = own(code, ages);
            double[][] summed = sum(addingUp.apply(code).stream()
                    .sorted()
                    .map(part -> of(part, ages))
                    .toList());
            counts = Stream.concat(Arrays.stream(own), Arrays.stream(summed).skip(own.length))
                    .toArray(double[][]::new);
            found.put(key, counts);
        }
        return counts;
    }

    /**
     * Returns the future numbers of women that the user gave for a region, extended to later years by the sum of those
     * given for its sub-regions; empty if that sum adds no year.
     */
    Optional<Surface> summed(String code, Range ages) {
        double[][] counts = of(code, ages);
        return counts.length > own(code, ages).length
                ? Optional.of(new Surface(origin + 1, AgeGroups.even(ages.first(), 1, ages.size()), counts))
                : Optional.empty();
    }

    /**
     * Returns the notices for a region whose future women are {@link #summed} from those that the user gave for its
     * sub-regions: from which year, and any large jump from the region's own numbers.
     */
    List<Notice> describeSum(String code, Range ages) {
        double[][] own = own(code, ages);
        List<String> parts = addingUp.apply(code).stream().sorted().toList();
        double[][] summed = sum(parts.stream().map(part -> of(part, ages)).toList());
        List<Notice> notices = new ArrayList<>(List.of(ForecastNotice.WOMEN_SUMMED.with(origin + own.length + 1)));
        if (own.length > 0) {
            double gap = Vectors.sum(summed[own.length - 1]) / Vectors.sum(own[own.length - 1]) - 1;
            if (Math.abs(gap) > LARGEST_STEP) {
                notices.add(ForecastNotice.SUMMED_WOMEN_STEP.with(origin + own.length, Wholes.percent(gap)));
            }
        }
        return notices;
    }

    /**
     * Returns the sub-regions whose user-supplied future numbers of women end in the same year as the numbers of the
     * region {@code code}. These are the sub-regions that keep the region's sum from covering more years. The list is
     * empty if the numbers of all sub-regions end in that year.
     */
    List<String> endingFirst(String code, Range ages) {
        int years = of(code, ages).length;
        Collection<String> parts = addingUp.apply(code);
        List<String> first = parts.stream()
                .filter(part -> of(part, ages).length == years)
                .sorted()
                .toList();
        return first.size() < parts.size() ? first : List.of();
    }

    /** Returns the element-wise sum of arrays {@code [year][age]}, for the years that all of them have. */
    static double[][] sum(List<double[][]> terms) {
        double[][] sum =
                new double[terms.stream().mapToInt(term -> term.length).min().orElse(0)][];
        for (int h = 0; h < sum.length; h++) {
            sum[h] = new double[terms.get(0)[h].length];
            for (double[][] term : terms) {
                Vectors.addScaled(sum[h], 1, term[h]);
            }
        }
        return sum;
    }

    private double[][] own(String code, Range ages) {
        Surface women = given.get(code);
        return women == null ? NONE : GivenWomen.usable(women, origin, ages);
    }
}
