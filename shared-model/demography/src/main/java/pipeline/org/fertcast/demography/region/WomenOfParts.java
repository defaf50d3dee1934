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
 * The future women that the user gave for the populations of a hierarchy, at one origin. A whole has the women given
 * for it and, in further years, the sum of those given for its parts if every part has some. Arrays are {@code [h -
 * 1][age]} and shared. It is thread-safe.
 */
final class WomenOfParts {
    private static final double[][] NONE = new double[0][];

    /** A larger step than this share, from a whole's own women to the sum of its parts', is warned of. */
    private static final double LARGEST_STEP = 0.005;

    private final Map<String, Surface> given;
    private final int origin;
    private final Function<String, Collection<String>> addingUp;
    private final Map<Key, double[][]> found = new ConcurrentHashMap<>();

    private record Key(String code, Range ages) {}

    /**
     * Keeps the given women, and computes nothing until it is needed.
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

    /** Returns a population's women at these ages, with no rows if it has none that can be used. */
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
     * Returns a whole's given women, extended by the sum of the women given for its parts; empty if that sum adds no
     * year.
     */
    Optional<Surface> summed(String code, Range ages) {
        double[][] counts = of(code, ages);
        return counts.length > own(code, ages).length
                ? Optional.of(new Surface(origin + 1, AgeGroups.even(ages.first(), 1, ages.size()), counts))
                : Optional.empty();
    }

    /** Returns what must be said of a whole that has {@link #summed} women: from when, and any step or early end. */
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

    /** Returns the parts whose women end with their whole's sum, if those of any other part go on. */
    List<String> endingFirst(String code, Range ages) {
        int years = of(code, ages).length;
        Collection<String> parts = addingUp.apply(code);
        List<String> first = parts.stream()
                .filter(part -> of(part, ages).length == years)
                .sorted()
                .toList();
        return first.size() < parts.size() ? first : List.of();
    }

    /** Returns the sum over the years that all the terms have. */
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
