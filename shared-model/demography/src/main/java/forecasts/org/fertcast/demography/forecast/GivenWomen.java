package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;

/** Converts the future women that a user gives to the years and single ages of a forecast. */
@Internal
public final class GivenWomen {
    static final String GIVEN = "given";

    /**
     * The ages at which the user must give future numbers of women, if giving any. Outside them rates are so low that
     * the nearest age's number will do.
     */
    private static final Range MAIN_AGES = new Range(15, 49);

    private GivenWomen() {}

    /**
     * Returns the user's future numbers of women in the form in which a forecast's starting data store them. Throws
     * {@link BadInputException} if they cannot be used.
     */
    static Parameters of(Frame frame, Surface women) {
        double[][] counts = counts(frame, women);
        Range known = women.ages().range();
        int last = frame.origin() + counts.length;
        Notice note = known.contains(frame.ages().first())
                        && known.contains(frame.ages().last())
                ? ForecastNotice.WOMEN_GIVEN.with(last)
                : ForecastNotice.WOMEN_GIVEN_AT_FEWER_AGES.with(last, known);
        return Parameters.builder()
                .put(GIVEN, counts)
                .part(JumpOff.NOTICES, Notices.stored(List.of(note)))
                .build();
    }

    /**
     * Returns the future numbers of women that the user gave, by single age from the year after the origin until a
     * number is missing, as {@code [h - 1][age - first]}. It has no rows if they lack that first year or a needed age.
     */
    public static double[][] usable(Surface women, int origin, Range ages) {
        try {
            return counts(new Frame(origin, JumpOff.MOST_YEARS, ages, AgeDefinition.COMPLETED), women);
        } catch (BadInputException unusable) {
            return new double[0][];
        }
    }

    /**
     * Returns the user's numbers of women by single age, from the year after the origin to the last year before a
     * number is missing. Age groups are split evenly.
     */
    private static double[][] counts(Frame frame, Surface women) {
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
        return counts;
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
