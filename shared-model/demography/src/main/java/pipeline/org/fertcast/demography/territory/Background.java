package org.fertcast.demography.territory;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.SampleQuantiles;

/** Tells how much of a jump in one place's women is ordinary among the places around it. */
final class Background {
    /** A wave of migrants changes the log growth of a whole country's women by at most this much in a year. */
    private static final double LARGEST_WAVE = 0.02;

    /** The fewest places whose median shows what they have in common. */
    private static final int FEWEST = 5;

    /** A jump stands out if it has this many times the standard deviations of an ordinary year's largest. */
    private static final double MARGIN = 2;

    private Background() {}

    /**
     * Returns the standard deviations that a jump needs to stand out among some places. Among thousands, a few step in
     * every year, and one of them matches any number of women by chance. It is 0 if most years have no step.
     *
     * @param steps all the steps of those places
     * @param years the years in which they have women
     */
    static double bar(Collection<Jump> steps, Range years) {
        Map<Integer, Double> largest = new HashMap<>();
        steps.forEach(step -> largest.merge(step.years().last(), Math.abs(step.size()) / step.deviation(), Math::max));
        double[] sorted = years.stream()
                .mapToDouble(year -> largest.getOrDefault(year, 0.0))
                .sorted()
                .toArray();
        return MARGIN * sorted[(sorted.length - 1) / 2];
    }

    /** Returns the log excess of growth that some places have in common over some years; 0 if they are too few. */
    static double wave(Collection<WomenGrowth> places, Range years) {
        double[] sizes = places.stream()
                .mapToDouble(place -> place.over(years).size())
                .filter(Double::isFinite)
                .toArray();
        double limit = LARGEST_WAVE * years.size();
        return sizes.length < FEWEST ? 0 : Math.max(-limit, Math.min(limit, SampleQuantiles.of(sizes, 0.5)));
    }
}
