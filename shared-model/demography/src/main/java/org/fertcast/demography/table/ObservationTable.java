package org.fertcast.demography.table;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.jspecify.annotations.Nullable;

/** Observed period data as a table. */
public final class ObservationTable {
    public static final List<String> COLUMNS =
            List.of("population", "year", "age", "width", "rate", "births", "exposure");

    private ObservationTable() {}

    /** Cells with nothing known are left out. */
    public static Table of(List<Population> populations, @Nullable Range years, @Nullable Range ages) {
        return new Table(
                COLUMNS,
                populations.stream()
                        .flatMap(population -> population.rates().years().stream()
                                .filter(year -> Range.allows(years, year))
                                .boxed()
                                .flatMap(year -> rows(population, year, ages))));
    }

    private static Stream<Row> rows(Population population, int year, @Nullable Range ages) {
        Schedule schedule = population.schedule(year);
        AgeGroups groups = schedule.ages();
        double[] rates = schedule.rates();
        double[] births = schedule.births();
        double[] exposure = schedule.exposure();
        return IntStream.range(0, groups.count())
                .filter(g -> Range.allows(ages, groups.start(g))
                        && Range.allows(ages, groups.start(g) + groups.width(g) - 1))
                .filter(g -> !(Double.isNaN(rates[g]) && Double.isNaN(births[g]) && Double.isNaN(exposure[g])))
                .mapToObj(g -> Row.of(
                        population.code(), year, groups.start(g), groups.width(g), rates[g], births[g], exposure[g]));
    }
}
