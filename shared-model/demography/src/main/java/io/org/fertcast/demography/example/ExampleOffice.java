package org.fertcast.demography.example;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.region.SimulatedNation;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;

/**
 * Simulates the tables of an invented statistics office: births and women by place and age, and monthly births that run
 * two years further.
 */
@Internal
public final class ExampleOffice {
    private static final Range YEARS = new Range(2000, 2025);
    private static final int LAST_BY_AGE = 2023;
    private static final YearMonth FIRST_MONTH = YearMonth.of(2018, 1);
    private static final YearMonth LAST_MONTH = YearMonth.of(2025, 9);
    private static final String WHOLE = PopulationNames.SIMULATED + "NATION";
    private static final List<String> PLACES =
            List.of("NORTH", "SOUTH", "EAST", "WEST", "COAST", "HILLS", "LAKES", "ISLES");
    private static final long SEED = 3;

    private ExampleOffice() {}

    /**
     * Returns the example tables, keyed by file name. Births and women differ in layout, as a real office's often do.
     */
    public static Map<String, Table> tables() {
        List<Population> drawn = SimulatedNation.of(PLACES.size(), YEARS, SEED).places();
        List<Population> places = IntStream.range(0, drawn.size())
                .mapToObj(i -> Population.of(
                        PopulationNames.SIMULATED + PLACES.get(i), drawn.get(i).period()))
                .toList();
        List<Row> months = months(places);
        List<String> monthly = List.of("population", "year", "month", "births");
        Map<String, Table> tables = new LinkedHashMap<>();
        tables.put("births.csv", births(places));
        tables.put("women.csv", women(places));
        tables.put("monthly.csv", new Table(monthly, months.subList(0, months.size() - 1).stream()));
        tables.put("next-month.csv", new Table(monthly, Stream.of(months.get(months.size() - 1))));
        return tables;
    }

    public static Projection projection() {
        return new Projection(
                "main",
                WHOLE,
                "A simulated panel expects a slow recovery.",
                List.of(
                        new Target(Target.Indicator.TFR, 2045, 1.8, new Target.Band(1.5, 2.1)),
                        new Target(Target.Indicator.MAB, 2045, 32)));
    }

    /** Builds the table of births, with a row for each place and year and a column for each age. */
    private static Table births(List<Population> places) {
        Stream<String> ages = places.get(0).rates().ages().range().stream().mapToObj(Integer::toString);
        return new Table(
                Stream.concat(Stream.of("region", "year"), ages).toList(),
                places.stream()
                        .flatMap(place -> IntStream.rangeClosed(YEARS.first(), LAST_BY_AGE)
                                .mapToObj(year -> Row.of(Stream.<Object>concat(
                                                Stream.of(place.code(), year),
                                                Arrays.stream(place.schedule(year)
                                                                .births())
                                                        .mapToObj(count -> (int) count))
                                        .toArray()))));
    }

    /** Builds the table of women, with a row for each place, year and age. */
    private static Table women(List<Population> places) {
        return new Table(
                List.of("region", "year", "age", "women"),
                places.stream()
                        .flatMap(place -> IntStream.rangeClosed(YEARS.first(), LAST_BY_AGE)
                                .boxed()
                                .flatMap(year -> place.rates().ages().range().stream()
                                        .mapToObj(age -> Row.of(place.code(), year, age, (int) place.schedule(year)
                                                .exposure()[
                                                age - place.rates().ages().firstAge()])))));
    }

    /** Simulates the nation's monthly births by giving each birth of a year a random month, with a peak in summer. */
    private static List<Row> months(List<Population> places) {
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(SEED);
        List<Row> rows = new ArrayList<>();
        for (int year = FIRST_MONTH.getYear(); year <= LAST_MONTH.getYear(); year++) {
            int thisYear = year;
            double[] shares = IntStream.rangeClosed(1, 12)
                    .mapToDouble(month ->
                            YearMonth.of(thisYear, month).lengthOfMonth() * (1 - 0.07 * Math.cos(Math.PI * month / 6)))
                    .toArray();
            int[] counts = new int[12];
            GuideTableDiscreteSampler.of(random, shares)
                    .samples(Math.round(places.stream()
                            .mapToDouble(place -> place.schedule(thisYear).totalBirths())
                            .sum()))
                    .forEach(month -> counts[month]++);
            IntStream.rangeClosed(1, year == LAST_MONTH.getYear() ? LAST_MONTH.getMonthValue() : 12)
                    .forEach(month -> rows.add(Row.of(WHOLE, thisYear, month, counts[month - 1])));
        }
        return rows;
    }
}
