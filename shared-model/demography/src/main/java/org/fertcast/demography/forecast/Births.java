package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;

/**
 * Births as rates times women. The women are the user's own, or else the origin's exposures grown older with no deaths
 * and no migration. Those who enter at the first age are a fixed share of the births of their years of birth: past
 * births at first, then the path's own. Keeps scratch space, so use one instance in one thread.
 */
public final class Births {
    /** The share of births that become women is taken from this many of the youngest ages. */
    private static final int YOUNGEST = 3;

    /** The ages at which the user must give women. Outside them rates are so low that the nearest age will do. */
    private static final Range MAIN_AGES = new Range(15, 49);

    private final Frame frame;
    private final double[][] given;
    private final double[] exposure;
    private final double share;
    private final int pastYears;

    /** Past births, then the path's. */
    private final double[] births;

    /** By cohort, youngest first, so that a year's women are one run. */
    private final double[] women;

    private Births(Frame frame, Parameters stored) {
        this.frame = frame;
        boolean own = stored.has("given");
        given = own ? stored.matrix("given") : new double[0][];
        exposure = own ? new double[0] : stored.vector("exposure");
        share = own ? 0 : stored.number("share");
        double[] past = own ? new double[0] : stored.vector("births");
        pastYears = past.length;
        births = Arrays.copyOf(past, pastYears + frame.horizon());
        women = new double[frame.horizon() + frame.ages().size()];
        System.arraycopy(exposure, 0, women, frame.horizon(), exposure.length);
    }

    /** Empty if the jump-off holds no women. The frame's age definition is that of the data. */
    public static Optional<Births> of(Parameters jumpOff, Frame frame) {
        Parameters stored = jumpOff.part(JumpOff.WOMEN);
        return stored.isEmpty() ? Optional.empty() : Optional.of(new Births(frame, stored));
    }

    /** The years after the origin for which women are known. */
    public int horizon() {
        return exposure.length == 0 ? Math.min(given.length, frame.horizon()) : frame.horizon();
    }

    /** Overwrites {@code totals[h - 1]}, up to {@link #horizon}, with the births to women of the counted ages. */
    public void project(double[][] rates, Range counted, double[] totals) {
        int firstAge = frame.ages().first();
        int from = counted.first() - firstAge;
        int to = counted.last() - firstAge + 1;
        for (int h = 0; h < horizon(); h++) {
            if (exposure.length == 0) {
                totals[h] = sum(rates[h], given[h], 0, from, to);
                continue;
            }
            int youngest = frame.horizon() - 1 - h;
            women[youngest] = share * bornAt(births, pastYears + h, firstAge, frame.definition());
            totals[h] = sum(rates[h], women, youngest, from, to);
            births[pastYears + h] = totals[h]
                    + sum(rates[h], women, youngest, 0, from)
                    + sum(rates[h], women, youngest, to, exposure.length);
        }
    }

    private static double sum(double[] rates, double[] women, int offset, int from, int to) {
        double sum = 0;
        for (int x = from; x < to; x++) {
            sum += rates[x] * women[offset + x];
        }
        return sum;
    }

    /** The births from which the women of an age in a year come. A completed age spans two years of birth. */
    private static double bornAt(double[] births, int year, int age, AgeDefinition definition) {
        int cohort = year - Math.max(1, age);
        return definition == AgeDefinition.REACHED ? births[cohort] : 0.5 * (births[cohort] + births[cohort - 1]);
    }

    /** Nothing if the origin lacks an exposure at some age. */
    static Parameters jumpOff(History history) {
        Population population = history.population();
        int origin = history.rates().lastYear();
        double[] exposure = population.schedule(origin).exposure();
        if (Arrays.stream(exposure).anyMatch(Double::isNaN)) {
            return Parameters.NONE;
        }
        int firstAge = history.rates().ages().firstAge();
        double[] past = new double[firstAge + YOUNGEST + 2];
        int last = past.length - 1;
        for (int t = last; t >= 0; t--) {
            double total = population.schedule(origin - last + t).totalBirths();
            // The origin's own total is always known. An unknown year takes the next one's.
            past[t] = Double.isNaN(total) ? past[t + 1] : total;
        }
        double women = 0;
        double born = 0;
        for (int x = 0; x < Math.min(YOUNGEST, exposure.length); x++) {
            women += exposure[x];
            born += bornAt(past, last, firstAge + x, population.definition());
        }
        return Parameters.builder()
                .put("exposure", exposure)
                .put("births", past)
                .put("share", born > 0 ? women / born : 0)
                .put(
                        JumpOff.NOTE,
                        "Births assume that the last year's women grow older with no deaths and no migration, and that"
                                + " girls join them from past and forecast births in the recent proportion.")
                .build();
    }

    /** The user's women, from the year after the origin for as long as they are complete. Groups are split evenly. */
    static Parameters given(Frame frame, Surface women) {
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
        return Parameters.builder()
                .put("given", counts)
                .put(
                        JumpOff.NOTE,
                        "Births use the given projection of women, up to " + (frame.origin() + counts.length) + ".")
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
