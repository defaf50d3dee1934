package org.fertcast.demography.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Sums the births and women of sub-regions into those of their region, in the finest age groups that can be formed from
 * the age groups of every sub-region.
 */
@Internal
public final class SumOfParts {
    private SumOfParts() {}

    /**
     * Returns the population that is the sum of the parts; empty if there is no year and age at which all the parts
     * have women and births.
     */
    static Optional<Population> of(String code, List<Population> parts) {
        LexisTable period = sum(parts.stream().map(Population::period).toList());
        List<LexisTable> cohorts =
                parts.stream().map(Population::cohort).filter(Objects::nonNull).toList();
        LexisTable cohort = cohorts.size() == parts.size() ? sum(cohorts) : null;
        return period == null
                ? Optional.empty()
                : Optional.of(new Population(code, code, parts.get(0).definition(), period, cohort, List.of()));
    }

    /** Sums tables over the years of the first; null if one lacks women, or if they share no year and age group. */
    public static @Nullable LexisTable sum(List<LexisTable> tables) {
        List<Integer> bounds = new ArrayList<>(tables.get(0).rates().ages().bounds());
        tables.forEach(table -> bounds.retainAll(table.rates().ages().bounds()));
        if (bounds.size() < 2) {
            return null;
        }
        AgeGroups ages = new AgeGroups(bounds);
        Range years = tables.get(0).rates().years();
        double[][] births = new double[years.size()][ages.count()];
        double[][] women = new double[years.size()][ages.count()];
        for (LexisTable table : tables) {
            Surface exposure = table.exposure();
            if (exposure == null) {
                return null;
            }
            AgeGroups own = exposure.ages();
            int group = -1;
            for (int g = 0; g < own.count() && own.start(g) <= ages.lastAge(); g++) {
                group += bounds.contains(own.start(g)) ? 1 : 0;
                for (int t = 0; group >= 0 && t < years.size(); t++) {
                    double atRisk = exposure.get(years.first() + t, g);
                    women[t][group] += atRisk;
                    births[t][group] += births(table, years.first() + t, g, atRisk);
                }
            }
        }
        double[][] rates = new double[years.size()][ages.count()];
        for (int t = 0; t < rates.length; t++) {
            double[] born = births[t];
            double[] atRisk = women[t];
            Arrays.setAll(rates[t], g -> atRisk[g] == 0 ? 0 : born[g] / atRisk[g]);
        }
        return new LexisTable(
                        new Surface(years.first(), ages, rates),
                        new Surface(years.first(), ages, births),
                        new Surface(years.first(), ages, women))
                .within(null, null);
    }

    /** Returns the counted births of one year and age group, or else the rate times the women. */
    private static double births(LexisTable table, int year, int group, double women) {
        Surface births = table.births();
        double counted = births == null ? Double.NaN : births.get(year, group);
        if (!Double.isNaN(counted)) {
            return counted;
        }
        return women == 0 ? 0 : women * table.rates().get(year, group);
    }
}
