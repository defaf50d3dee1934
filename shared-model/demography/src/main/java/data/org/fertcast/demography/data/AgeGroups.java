package org.fertcast.demography.data;

import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;

/** Adjoining age groups: group i holds the ages from {@code bounds[i]} up to, but not including, the next bound. */
public record AgeGroups(List<Integer> bounds) {
    public AgeGroups {
        bounds = List.copyOf(bounds);
        if (bounds.size() < 2) {
            throw new IllegalArgumentException("Age groups need two bounds or more: " + bounds);
        }
        for (int i = 1; i < bounds.size(); i++) {
            if (bounds.get(i) <= bounds.get(i - 1)) {
                throw new IllegalArgumentException("Age bounds must rise: " + bounds);
            }
        }
    }

    public static AgeGroups single(int firstAge, int lastAge) {
        return even(firstAge, 1, lastAge - firstAge + 1);
    }

    public static AgeGroups even(int firstAge, int width, int count) {
        return new AgeGroups(IntStream.rangeClosed(0, count)
                .mapToObj(i -> firstAge + i * width)
                .toList());
    }

    public int count() {
        return bounds.size() - 1;
    }

    public int start(int group) {
        return bounds.get(group);
    }

    public int width(int group) {
        return bounds.get(group + 1) - bounds.get(group);
    }

    /** Returns the first and last age of one group. */
    public Range span(int group) {
        return new Range(start(group), start(group) + width(group) - 1);
    }

    public int firstAge() {
        return bounds.get(0);
    }

    public int lastAge() {
        return bounds.get(count()) - 1;
    }

    public Range range() {
        return new Range(firstAge(), lastAge());
    }

    public boolean isSingle() {
        return lastAge() - firstAge() + 1 == count();
    }

    /** Returns the age groups whose indices lie in the range. */
    public AgeGroups select(Range groups) {
        return new AgeGroups(bounds.subList(groups.first(), groups.last() + 2));
    }
}
