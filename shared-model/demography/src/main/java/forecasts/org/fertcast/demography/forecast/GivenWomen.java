package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Surface;

/** The user's own projection of women, in the form of a jump-off. */
final class GivenWomen {
    static final String GIVEN = "given";

    /** The ages at which the user must give women. Outside them rates are so low that the nearest age will do. */
    private static final Range MAIN_AGES = new Range(15, 49);

    private GivenWomen() {}

    /** From the year after the origin for as long as they are complete, up to the horizon. Groups are split evenly. */
    static Parameters of(Frame frame, Surface women) {
        Range ages = frame.ages();
        Range known = women.ages().range();
        if (ages.stream().anyMatch(age -> MAIN_AGES.contains(age) && !known.contains(age))) {
            throw new BadInputException("The women are given at ages " + known + ", but births need them at ages "
                    + Math.max(ages.first(), MAIN_AGES.first()) + "-" + Math.min(ages.last(), MAIN_AGES.last()) + ".");
        }
        double[][] counts = IntStream.rangeClosed(frame.origin() + 1, frame.origin() + frame.horizon())
                .mapToObj(year -> ages.stream()
                        .mapToDouble(age -> atNearestAge(women, year, age))
                        .toArray())
                .takeWhile(row -> Arrays.stream(row).allMatch(count -> count >= 0))
                .toArray(double[][]::new);
        if (counts.length == 0) {
            throw new BadInputException("The women must be given at every age from " + (frame.origin() + 1)
                    + ", the year after the origin. They cover " + women.years() + ".");
        }
        boolean extended = !known.contains(ages.first()) || !known.contains(ages.last());
        return Parameters.builder()
                .put(GIVEN, counts)
                .put(
                        JumpOff.NOTE,
                        "Births use the given projection of women, up to " + (frame.origin() + counts.length) + "."
                                + (extended ? " Ages outside " + known + " take the women of the nearest age." : ""))
                .build();
    }

    private static double atNearestAge(Surface women, int year, int age) {
        AgeGroups groups = women.ages();
        int group = 0;
        while (group + 1 < groups.count() && groups.start(group + 1) <= age) {
            group++;
        }
        return women.get(year, group) / groups.width(group);
    }
}
