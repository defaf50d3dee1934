package org.fertcast.demography.table;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.jspecify.annotations.Nullable;

/** Observed period data as a table. */
public final class ObservationTable {
    public static final List<String> COLUMNS =
            List.of("population", "year", "age", "width", "rate", "births", "exposure");

    public static final List<String> TOTAL_COLUMNS = List.of("population", "year", "month", "measure", "value");

    private ObservationTable() {}

    /**
     * Tabulates the observed yearly and monthly births and TFRs of the given populations, or of all if none is named.
     * The month is empty in a row for a whole year.
     */
    public static Table totals(Release release, List<String> codes, @Nullable Range years) {
        Map<String, TotalSeries> totals = release.supplements().totals();
        codes.stream().filter(code -> !totals.containsKey(code)).forEach(release::get);
        return new Table(
                TOTAL_COLUMNS,
                totals.entrySet().stream()
                        .filter(series -> codes.isEmpty() || codes.contains(series.getKey()))
                        .flatMap(series -> series.getValue().totals().stream()
                                .filter(total -> Range.allows(years, total.year()))
                                .map(total -> Row.of(
                                        series.getKey(),
                                        total.year(),
                                        total.month() == Total.WHOLE_YEAR ? null : total.month(),
                                        total.kind().id(),
                                        total.value()))));
    }

    /**
     * Tabulates rates, births and exposures by year and age. A year and age at which all three are missing has no row.
     */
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
