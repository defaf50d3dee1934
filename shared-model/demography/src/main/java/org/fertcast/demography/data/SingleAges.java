package org.fertcast.demography.data;

import java.util.Arrays;

/** Splits age groups into single ages. */
public final class SingleAges {
    private SingleAges() {}

    /** The population by single ages. Each year is split on its own, and each group keeps its total. */
    public static Population of(Population population) {
        LexisTable table = population.period();
        if (table.rates().ages().isSingle()) {
            return population;
        }
        Surface births = table.births();
        Surface exposure = table.exposure();
        LexisTable split = new LexisTable(
                split(table.rates(), false),
                births == null ? null : split(births, true),
                exposure == null ? null : split(exposure, true));
        return new Population(
                population.code(),
                population.name(),
                population.definition(),
                split,
                population.cohort(),
                population.orders());
    }

    private static Surface split(Surface surface, boolean counts) {
        AgeGroups groups = surface.ages();
        double[][] values = new double[surface.years().size()][groups.range().size()];
        for (int t = 0; t < values.length; t++) {
            for (int g = 0; g < groups.count(); g++) {
                int from = groups.start(g) - groups.firstAge();
                double value = surface.get(surface.firstYear() + t, g);
                Arrays.fill(values[t], from, from + groups.width(g), counts ? value / groups.width(g) : value);
            }
        }
        return new Surface(surface.firstYear(), AgeGroups.single(groups.firstAge(), groups.lastAge()), values);
    }
}
