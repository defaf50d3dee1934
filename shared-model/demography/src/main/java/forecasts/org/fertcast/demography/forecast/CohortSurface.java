package org.fertcast.demography.forecast;

import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A population's past fertility rates by cohort and age reached during the year, up to the forecast's origin. Rates
 * that were observed by cohort are used as they are. The others are derived from the period data as the mean of two
 * neighbouring ages (see {@link AgeShift}).
 *
 * @param table the rates, births and exposures by calendar year and age reached, over the ages that the method is
 *     fitted to; cohort = year - age. NaN is missing.
 * @param notes sentences that say which rates were derived from period data
 * @param notices the same notes, as codes with arguments
 */
public record CohortSurface(LexisTable table, List<String> notes, List<Notice> notices) {
    /**
     * The user is told when a cohort's rate at one of these ages was not observed but derived from period data. Other
     * ages have too few births to matter.
     */
    private static final Range NOTED_AGES = new Range(15, 49);

    public CohortSurface {
        notes = List.copyOf(notes);
        notices = List.copyOf(notices);
    }

    /** Makes a table of cohort rates whose notes for the user are plain sentences, with no codes for their kinds. */
    public CohortSurface(LexisTable table, List<String> notes) {
        this(table, notes, Notices.uncoded(notes, null));
    }

    public static CohortSurface of(History history) {
        Population population = history.population();
        LexisTable observed = population.cohort();
        Range ages = history.rates().ages().range();
        int origin = history.rates().lastYear();
        int first = Math.min(
                population.rates().firstYear(),
                observed == null ? origin : observed.rates().firstYear());
        double[][] rates = new double[origin - first + 1][];
        double[][] births = new double[rates.length][ages.size()];
        double[][] exposure = new double[rates.length][];
        int derived = 0;
        for (int t = 0; t < rates.length; t++) {
            int year = first + t;
            Surface period = history.rates().isComplete(year) ? history.rates() : population.rates();
            rates[t] = reached(period, year, population.definition(), ages);
            exposure[t] = reached(population.period().exposure(), year, population.definition(), ages);
            for (int x = 0; x < ages.size(); x++) {
                int age = ages.first() + x;
                births[t][x] = Double.NaN;
                if (observed != null && !Double.isNaN(observed.rates().atAge(year, age))) {
                    rates[t][x] = observed.rates().atAge(year, age);
                    births[t][x] = at(observed.births(), year, age);
                    exposure[t][x] = known(at(observed.exposure(), year, age), exposure[t][x]);
                } else if (rates[t][x] > 0 && NOTED_AGES.contains(age)) {
                    derived++;
                }
                births[t][x] = known(births[t][x], rates[t][x] * exposure[t][x]);
            }
        }
        AgeGroups groups = history.rates().ages();
        LexisTable table = new LexisTable(
                new Surface(first, groups, rates),
                new Surface(first, groups, births),
                new Surface(first, groups, exposure));
        if (derived == 0 || population.definition() == AgeDefinition.REACHED) {
            return new CohortSurface(table, List.of());
        }
        Notice note = observed == null
                ? MethodNotice.COHORT_RATES_DERIVED.with()
                : MethodNotice.COHORT_RATES_PARTLY_DERIVED.with(derived);
        return new CohortSurface(table, List.of(note.text()), List.of(note));
    }

    public Range ages() {
        return table.rates().ages().range();
    }

    public int origin() {
        return table.rates().lastYear();
    }

    /**
     * Returns the cohorts in the table, from the one that reached the oldest age in the first year to the one that
     * reached the youngest age at the origin.
     */
    public Range cohorts() {
        return new Range(table.rates().firstYear() - ages().last(), origin() - ages().first());
    }

    /** Whether births and exposures are known anywhere. */
    public boolean hasCounts() {
        return table.exposure() != null;
    }

    /** Returns a cohort's births per woman at one age; NaN if the rate is unknown or lies after the origin. */
    public double rate(int cohort, int age) {
        return table.rates().atAge(cohort + age, age);
    }

    /** Returns a cohort's number of births at one age, which can be fractional; NaN if it is unknown. */
    public double births(int cohort, int age) {
        return at(table.births(), cohort + age, age);
    }

    /** Returns a cohort's exposure at one age, in woman-years; NaN if it is unknown. */
    public double exposure(int cohort, int age) {
        return at(table.exposure(), cohort + age, age);
    }

    private static double[] reached(@Nullable Surface period, int year, AgeDefinition definition, Range ages) {
        return period == null
                ? Vectors.filled(ages.size(), Double.NaN)
                : AgeShift.convert(period.row(year), definition, AgeDefinition.REACHED, new double[ages.size()]);
    }

    private static double at(@Nullable Surface surface, int year, int age) {
        return surface == null ? Double.NaN : surface.atAge(year, age);
    }

    private static double known(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }
}
