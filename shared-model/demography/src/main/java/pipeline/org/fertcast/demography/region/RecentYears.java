package org.fertcast.demography.region;

import java.util.Arrays;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/**
 * One population's rates and numbers of women by single age, in the last 30 years up to the origin. Arrays are
 * {@code [year][age]}; NaN is missing.
 */
final class RecentYears {
    static final int YEARS = 30;

    /** The index of the origin year in the arrays by year. */
    static final int LAST = YEARS - 1;

    private final Population population;
    private final AgeGroups groups;
    private final int origin;

    private RecentYears(Population population, AgeGroups groups, int origin) {
        this.population = population;
        this.groups = groups;
        this.origin = origin;
    }

    /**
     * Returns a population's rates and women in the last {@link #YEARS} years up to the origin; null unless it has a
     * rate at every age in the origin year.
     */
    static @Nullable RecentYears of(@Nullable Population population, int origin, @Nullable Range ages) {
        Population seen = population == null ? null : population.within(new Range(0, origin), null);
        Population single = seen == null ? null : SingleAges.of(seen).within(null, ages);
        return seen == null || single == null || !single.rates().isComplete(origin)
                ? null
                : new RecentYears(single, seen.rates().ages(), origin);
    }

    String code() {
        return population.code();
    }

    int origin() {
        return origin;
    }

    Range ages() {
        return population.rates().ages().range();
    }

    /**
     * Returns whether a sub-region can be forecast relative to this region. Both need the same ages and age definition,
     * and a region that has only TFRs cannot serve a sub-region that has rates by age.
     */
    boolean canHold(RecentYears part) {
        return ages().equals(part.ages())
                && population.definition() == part.population.definition()
                && (groups.count() > 1 || part.groups.count() == 1);
    }

    /** For each single age, the number of the age group in which it was observed, counted from 0. */
    int[] groupOfAge() {
        int[] group = new int[ages().size()];
        for (int x = 1; x < group.length; x++) {
            group[x] = group[x - 1] + (groups.bounds().contains(ages().first() + x) ? 1 : 0);
        }
        return group;
    }

    double[][] rates() {
        return recent(population.rates());
    }

    double[][] women() {
        return recent(population.period().exposure());
    }

    /** Returns the number of women in the origin year; NaN unless it is known at every age. */
    double womenAtOrigin() {
        return Arrays.stream(population.schedule(origin).exposure()).sum();
    }

    /** Returns the origin's births as rates times women, as a forecast computes them; NaN without women. */
    double birthsAtOrigin() {
        double[] women = population.schedule(origin).exposure();
        double births = 0;
        for (int x = 0; x < women.length; x++) {
            births += women[x] * population.rates().get(origin, x);
        }
        return births;
    }

    Digest addTo(Digest digest) {
        LexisTable table = population.period();
        return table.addTo(digest.add(code())
                .add(population.definition().name())
                .add(groups.bounds().toString()));
    }

    private double[][] recent(@Nullable Surface surface) {
        double[][] values = new double[YEARS][ages().size()];
        for (int t = 0; t < YEARS; t++) {
            int year = origin - LAST + t;
            Arrays.setAll(values[t], x -> surface == null ? Double.NaN : surface.get(year, x));
        }
        return values;
    }
}
