package org.fertcast.demography.scenario;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/**
 * The user's own future numbers of women, as mid-year counts by age group.
 *
 * @param firstAge the first age of the youngest group
 * @param width the width of every group, in years; null for 1
 * @param years the counts of each year, youngest group first
 */
public record Women(
        @Nullable Integer firstAge,
        @Nullable Integer width,
        @Nullable Map<Integer, List<Double>> years) {
    private static final int OLDEST = 120;

    /**
     * Returns the user's numbers of women by year and age, for the years after the origin up to the horizon. A year
     * that was not given holds NaN.
     */
    Surface surface(int origin, int horizon) {
        int step = Objects.requireNonNullElse(width, 1);
        Set<Integer> sizes = years == null
                ? Set.of()
                : years.values().stream()
                        .map(counts -> counts == null ? 0 : counts.size())
                        .collect(Collectors.toSet());
        int groups = sizes.size() == 1 ? sizes.iterator().next() : 0;
        if (years == null
                || firstAge == null
                || firstAge < 0
                || step < 1
                || groups == 0
                || firstAge + (long) step * groups > OLDEST
                || years.values().stream().flatMap(List::stream).anyMatch(count -> count == null || !(count >= 0))) {
            throw new BadInputException(
                    "women needs a firstAge, and for each of its years the same number of counts, each 0 or more.");
        }
        Map<Integer, List<Double>> given = years;
        double[][] counts = IntStream.rangeClosed(origin + 1, origin + horizon)
                .mapToObj(year -> given.getOrDefault(year, Collections.nCopies(groups, Double.NaN)).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .toArray(double[][]::new);
        return new Surface(origin + 1, AgeGroups.even(firstAge, step, groups), counts);
    }
}
