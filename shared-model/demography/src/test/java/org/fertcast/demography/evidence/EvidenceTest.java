package org.fertcast.demography.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.table.Row;
import org.junit.jupiter.api.Test;

class EvidenceTest {
    private static final int ORIGIN = 2015;
    private static final Range YEARS = new Range(1975, ORIGIN);
    private static final double WOMEN = 60_000;
    private static final Population OWN =
            Fixtures.population("OWN", YEARS, WOMEN, (year, age) -> level(1, (int) year) * Fixtures.bell(age));
    private static final double LAST_TFR = OWN.schedule(ORIGIN).tfr();
    private static final Memo MEMO = new Memo();

    /**
     * Returns the factor that scales a simulated population's fertility in a year. It is 1 plus two pseudo-random
     * walks: one that all populations share, and a smaller one of the population's own.
     */
    private static double level(int population, int year) {
        return 1
                + IntStream.rangeClosed(1975, year)
                        .mapToDouble(t -> 0.025 * Math.sin(t * t * 0.37) + 0.005 * Math.sin(t * t * 0.11 * population))
                        .sum();
    }

    /**
     * Returns monthly births with a seasonal pattern. They follow the rates up to the origin, and afterwards the births
     * per day are {@code later} times those of the origin year.
     */
    private static List<Total> months(YearMonth last, double later) {
        List<Total> months = new ArrayList<>();
        for (YearMonth month = YearMonth.of(2005, 1); !month.isAfter(last); month = month.plusMonths(1)) {
            double perDay = OWN.schedule(Math.min(ORIGIN, month.getYear())).totalBirths() / 365;
            double season = 1 + 0.08 * Math.sin(Math.PI * month.getMonthValue() / 6);
            months.add(new Total(
                    month.getYear(),
                    month.getMonthValue(),
                    Total.Kind.BIRTHS,
                    perDay * season * month.lengthOfMonth() * (month.getYear() > ORIGIN ? later : 1)));
        }
        return months;
    }

    private static Total tfr(int year, double value) {
        return new Total(year, Total.WHOLE_YEAR, Total.Kind.TFR, value);
    }

    private static Fitting fitting(List<Total> totals, Population... others) {
        List<Population> all =
                Stream.concat(Stream.of(OWN), Arrays.stream(others)).toList();
        return new Fitting(
                new Release(all, Supplements.NONE.withTotals(Map.of("OWN", new TotalSeries(totals)))),
                Release.EMPTY,
                MEMO);
    }

    private static Specification seeing(String method, Evidence evidence) {
        return Specification.of(Methods.get(method)).with(Conditions.DEFAULT.with(evidence));
    }

    private static Forecast forecast(List<Total> totals, Population... others) {
        return Projector.project(fitting(totals, others).fit(seeing("ensemble", Evidence.ALL), "OWN", ORIGIN), 30);
    }

    private static double point(Forecast forecast, int year) {
        return forecast.bands(Measure.TFR).orElseThrow().at(year)[0];
    }

    private static double width(Forecast forecast, int year) {
        double[] band = forecast.bands(Measure.TFR).orElseThrow().at(year);
        return band[Bands.upperColumn(1)] - band[Bands.lowerColumn(1)];
    }

    @Test
    void aKnownTfrPinsItsYearOnEveryPathAndMovesTheLaterOnes() {
        Forecast plain = forecast(List.of());
        double known = point(plain, 2016) - 0.05;
        Forecast forecast = forecast(List.of(
                tfr(2013, OWN.schedule(2013).tfr()),
                tfr(2014, OWN.schedule(2014).tfr()),
                tfr(2015, LAST_TFR),
                tfr(2016, known)));
        assertThat(point(forecast, 2016)).isCloseTo(known, within(0.001));
        assertThat(forecast.paths(50)
                        .mapToDouble(path -> Indicators.tfr(path[0]))
                        .boxed())
                .allMatch(tfr -> Math.abs(tfr - known) < 0.01);
        assertThat(point(forecast, 2020)).isLessThan(point(plain, 2020) - 0.01);
        assertThat(width(forecast, 2017)).isLessThan(width(plain, 2017)).isGreaterThan(5 * width(forecast, 2016));
        assertThat(KnownYears.of(forecast))
                .isEqualTo(new KnownYears(Optional.of(YearMonth.of(2016, 12)), List.of(2016), List.of()));
    }

    @Test
    void knownBirthsArePrintedAsTheyAreBesideAKnownTfr() {
        double births = 1.02 * OWN.schedule(ORIGIN).totalBirths();
        Forecast forecast = forecast(List.of(tfr(2016, LAST_TFR), new Total(2016, 0, Total.Kind.BIRTHS, births)));
        assertThat(point(forecast, 2016)).isCloseTo(LAST_TFR, within(0.003));
        assertThat(forecast.bands(Measure.BIRTHS).orElseThrow().at(2016)[0]).isCloseTo(births, within(0.5));
    }

    @Test
    void aLastingDifferenceInDefinitionCancels() {
        List<Total> higher = IntStream.rangeClosed(2010, 2016)
                .mapToObj(year ->
                        tfr(year, 1.04 * OWN.schedule(Math.min(year, ORIGIN)).tfr()))
                .toList();
        assertThat(point(forecast(higher), 2016)).isCloseTo(LAST_TFR, within(0.002));
    }

    @Test
    void moreMonthsComeCloserAndNarrowTheBand() {
        // 2016 is a leap year, so the same births per day give a TFR that is 366/365 times as high.
        double truth = LAST_TFR * 0.95 * 366 / 365;
        Forecast three = forecast(months(YearMonth.of(2016, 3), 0.95));
        Forecast nine = forecast(months(YearMonth.of(2016, 9), 0.95));
        Forecast whole = forecast(months(YearMonth.of(2016, 12), 0.95));
        assertThat(point(three, 2016)).isCloseTo(truth, within(0.04));
        assertThat(point(nine, 2016)).isCloseTo(truth, within(0.012));
        assertThat(point(whole, 2016)).isCloseTo(truth, within(0.004));
        assertThat(List.of(width(whole, 2016), width(nine, 2016), width(three, 2016)))
                .isSorted();
        assertThat(KnownYears.of(nine).status(2016)).isEqualTo("partly-estimated");
        assertThat(nine.provenance().notes()).anyMatch(note -> note.startsWith("Data through 2016-09."));
    }

    @Test
    void aLeapDayIsNoGrowth() {
        MonthlyGrowth growth = new MonthlyGrowth(
                new TotalSeries(months(YearMonth.of(2016, 2), 1)), Total.Kind.BIRTHS, YearMonth.of(2015, 12));
        assertThat(growth.at(YearMonth.of(2016, 2))).isCloseTo(0, within(1e-12));
    }

    @Test
    void monthsWithNoYearBeforeThemStillCount() {
        List<Total> thisYear = months(YearMonth.of(2016, 11), 0.92).stream()
                .filter(month -> month.year() == 2016)
                .toList();
        assertThat(point(forecast(thisYear), 2016)).isCloseTo(0.92 * LAST_TFR, within(0.03));
    }

    @Test
    void anIncompleteLastMonthIsLeftOutWithAWarning() {
        List<Total> totals = months(YearMonth.of(2016, 7), 1);
        Total july = totals.remove(totals.size() - 1);
        Forecast without = forecast(totals);
        totals.add(new Total(2016, 7, Total.Kind.BIRTHS, 0.6 * july.value()));
        Forecast with = forecast(totals);
        assertThat(point(with, 2016)).isEqualTo(point(without, 2016));
        assertThat(with.provenance().warning()).contains("after 2016-06 look incomplete");
        assertThat(KnownYears.of(with).ownThrough()).contains(YearMonth.of(2016, 6));

        totals.add(tfr(2016, LAST_TFR));
        assertThat(KnownYears.of(forecast(totals)).estimated())
                .as("once the year's own total has come")
                .containsExactly(2016);
    }

    @Test
    void someAgesAloneFollowTheBirthsOfAll() {
        double births = OWN.schedule(ORIGIN).totalBirths();
        List<Total> same = IntStream.rangeClosed(ORIGIN, 2017)
                .mapToObj(year -> new Total(year, 0, Total.Kind.BIRTHS, births))
                .toList();
        Range ages = new Range(20, 39);
        Specification some = Specification.of(Methods.preferred(), Map.of(), ages, null, 1)
                .with(Conditions.DEFAULT.with(Evidence.ALL));
        assertThat(point(Projector.project(fitting(same).fit(some, "OWN", ORIGIN), 30), 2017))
                .isCloseTo(OWN.within(null, ages).schedule(ORIGIN).tfr(), within(0.015));
    }

    @Test
    void aPopulationsOwnNewYearIsNotTheOthers() {
        Specification plain = seeing("ensemble", Evidence.NONE);
        Fitting.Inputs before = fitting(List.of()).inputs(plain, "OWN", ORIGIN - 1);
        Fitting.Inputs after = fitting(List.of()).inputs(plain, "OWN", ORIGIN);
        assertThat(after.others()).isEqualTo(before.others());
        assertThat(after.rates()).isNotEqualTo(before.rates());
    }

    @Test
    void aMonthOfBirthsLeavesASeriesOfTfrsAPopulation() {
        TotalSeries series =
                new TotalSeries(List.of(tfr(2014, 1.5), tfr(2015, 1.4), new Total(2016, 1, Total.Kind.BIRTHS, 900)));
        assertThat(DerivedPopulations.addTo(new Release(List.of(OWN), Supplements.NONE.withTotals(Map.of("B", series))))
                        .codes())
                .containsExactly("B", "OWN");
    }

    @Test
    void birthsInAnotherUnitOrTerritoryAreNotUsed() {
        double births = OWN.schedule(ORIGIN).totalBirths();
        double plain = point(forecast(List.of()), 2016);
        Forecast thousands = forecast(List.of(new Total(2016, 0, Total.Kind.BIRTHS, births / 1000)));
        assertThat(thousands.provenance().warning()).contains("were not used", "unit");
        assertThat(point(thousands, 2016)).isCloseTo(plain, within(1e-9));
        Forecast moved = forecast(List.of(
                new Total(2015, 0, Total.Kind.BIRTHS, births, 1),
                new Total(2016, 0, Total.Kind.BIRTHS, 1.05 * births, 2)));
        assertThat(moved.provenance().warning()).contains("same territory");
        assertThat(point(moved, 2016)).isCloseTo(plain, within(1e-9));
    }

    @Test
    void aBumpInTheTotalsIsNotCarriedOnAsATrend() {
        Forecast forecast = forecast(List.of(tfr(2016, 1.3 * LAST_TFR)));
        assertThat(point(forecast, 2021)).isLessThan(point(forecast, 2016));
    }

    @Test
    void otherPopulationsPassOnASharedFall() {
        Function<Double, Population[]> others = later -> IntStream.rangeClosed(2, 5)
                .mapToObj(k -> Fixtures.population(
                        "P" + k,
                        new Range(1975, 2016),
                        WOMEN,
                        (year, age) ->
                                (year > ORIGIN ? later * level(k, ORIGIN) : level(k, (int) year)) * Fixtures.bell(age)))
                .toArray(Population[]::new);
        double gap = point(forecast(List.of(), others.apply(1.03)), 2016)
                - point(forecast(List.of(), others.apply(0.97)), 2016);
        assertThat(gap / LAST_TFR).isBetween(0.03, 0.06);
    }

    @Test
    void nothingAfterTheEvidenceChangesAForecastOrItsId() {
        Population longer = Fixtures.population(
                "P2", new Range(1975, 2019), WOMEN, (year, age) -> level(2, (int) year) * Fixtures.bell(age));
        Specification specification = seeing("ensemble", new Evidence(15));
        Fitting whole = fitting(months(YearMonth.of(2019, 12), 0.97), longer);
        Fitting cut = fitting(months(YearMonth.of(2017, 3), 0.97), longer.within(new Range(0, 2016), null));
        assertThat(whole.fit(specification, "OWN", ORIGIN)).isEqualTo(cut.fit(specification, "OWN", ORIGIN));
        assertThat(whole.id(specification, "OWN", ORIGIN)).isEqualTo(cut.id(specification, "OWN", ORIGIN));
        assertThat(whole.evidenceThrough(specification, "OWN", ORIGIN)).contains(YearMonth.of(2017, 3));
        assertThat(whole.id(seeing("ensemble", new Evidence(16)), "OWN", ORIGIN))
                .isNotEqualTo(whole.id(specification, "OWN", ORIGIN));
    }

    @Test
    void totalsChangeNoJobThatCannotSeeThem() {
        Fitting with = fitting(months(YearMonth.of(2016, 6), 0.9));
        Fitting without = fitting(List.of());
        for (Specification specification : List.of(seeing("ensemble", Evidence.NONE), seeing("rw", Evidence.ALL))) {
            assertThat(with.id(specification, "OWN", ORIGIN)).isEqualTo(without.id(specification, "OWN", ORIGIN));
            assertThat(with.fit(specification, "OWN", ORIGIN)).isEqualTo(without.fit(specification, "OWN", ORIGIN));
        }
    }

    @Test
    void aMonthsBandFollowsTheSeasonAndAddsUpToTheYear() {
        Forecast earlier = forecast(List.of());
        List<Row> year = MonthlyBirths.table(earlier, new TotalSeries(months(YearMonth.of(2016, 6), 1)))
                .rows()
                .filter(row -> row.cells().get(1).equals(2016))
                .toList();
        double[] points =
                year.stream().mapToDouble(row -> (Double) row.cells().get(4)).toArray();
        assertThat(Arrays.stream(points).sum()
                        / earlier.bands(Measure.BIRTHS).orElseThrow().at(2016)[0])
                .isCloseTo(1, within(0.001));
        assertThat(points[2] / 31 / (points[8] / 30)).isCloseTo(1.08 / 0.92, within(1e-6));
        assertThat(year.get(6).cells().get(3)).isNull();
    }
}
