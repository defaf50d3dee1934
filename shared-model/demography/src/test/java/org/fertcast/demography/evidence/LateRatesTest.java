package org.fertcast.demography.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fertcast.demography.evidence.Countries.CURRENT;
import static org.fertcast.demography.evidence.Countries.LAST;
import static org.fertcast.demography.evidence.Countries.PLAIN;
import static org.fertcast.demography.evidence.Countries.band;
import static org.fertcast.demography.evidence.Countries.country;
import static org.fertcast.demography.evidence.Countries.current;
import static org.fertcast.demography.evidence.Countries.largestBend;
import static org.fertcast.demography.evidence.Countries.paths;
import static org.fertcast.demography.evidence.Countries.release;
import static org.fertcast.demography.evidence.Countries.swinging;
import static org.fertcast.demography.evidence.Countries.tells;
import static org.fertcast.demography.evidence.Countries.tfr;
import static org.fertcast.demography.evidence.Countries.width80;
import static org.fertcast.demography.evidence.Countries.yearly;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.EvidenceNotice;
import org.fertcast.demography.notice.ForecastNotice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks forecasts whose rates by age end years before their totals do. The data are simulated. */
class LateRatesTest {
    private static final int CUT = 2013;
    private static final double WOMEN = 60_000;
    private static final IntToDoubleFunction STEADY = swinging(1.6, 1);

    private static final Population OTHER = country("B", LAST, WOMEN, swinging(1.8, 2));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLagOfTheRatesShapesNeitherThePointNorTheBand(boolean withOthers) {
        Forecast full = current(falling(LAST, withOthers), "A", 30);
        Forecast late = current(falling(CUT, withOthers), "A", 40);
        for (int ahead : new int[] {1, 5, 10, 20}) {
            assertThat(tfr(late, LAST + ahead)).isCloseTo(tfr(full, LAST + ahead), within(0.02));
            // The uncertain age pattern moves a path's TFR a little, which shows only while the band is narrow.
            assertThat(width80(late, LAST + ahead) - width80(full, LAST + ahead))
                    .isCloseTo(0, within(0.02));
        }
        assertThat(late.origin()).isEqualTo(CUT);
        assertThat(tfr(late, LAST)).isCloseTo(fallingTfr(LAST), within(0.001));
        assertThat(largestBend(late, LAST + 6)).isLessThan(0.005);
        assertThat(tells(late, EvidenceNotice.RATES_OLD)).isTrue();
        assertThat(tells(full, EvidenceNotice.RATES_OLD)).isFalse();
        assertThat(tells(late, ForecastNotice.BANDS_NARROW)).isFalse();
    }

    @Test
    void theLagOfAnotherPopulationsRatesHardlyMatters() {
        Forecast withFull = current(falling(LAST, true), "B", 30);
        Forecast withLate = current(falling(CUT, true), "B", 30);
        Forecast withoutTotals =
                current(release(Map.of(), country("A", CUT, WOMEN, LateRatesTest::fallingTfr), OTHER), "B", 30);
        assertThat(tfr(withLate, LAST + 20)).isCloseTo(tfr(withFull, LAST + 20), within(0.005));
        assertThat(Math.abs(tfr(withoutTotals, LAST + 20) - tfr(withFull, LAST + 20)))
                .isGreaterThan(0.01);
    }

    @Test
    void othersLaterYearsLeaveNoWigglesInAPopulationWithoutTotals() {
        Population twin = country("B", LAST, WOMEN, STEADY);
        Forecast late = current(release(Map.of(), country("A", CUT, WOMEN, STEADY), twin), "A", 40);
        assertThat(tells(late, ForecastNotice.OTHER_POPULATION_USED)).isTrue();
        assertThat(largestBend(late, CUT + 6)).isLessThan(0.005);
    }

    @Test
    void aPopulationsOwnLaterRatesStayUnseen() {
        Map<String, TotalSeries> totals = Map.of("A", yearly(Total.Kind.TFR, LAST, LateRatesTest::fallingTfr));
        Job job = new Job(PLAIN.with(Conditions.DEFAULT.with(new Evidence(36))), "A", CUT);
        Forecaster blind = new Forecaster(release(totals, country("A", CUT, WOMEN, STEADY), OTHER));
        Forecaster later = new Forecaster(release(totals, country("A", LAST, WOMEN, STEADY), OTHER));
        assertThat(later.id(job)).isEqualTo(blind.id(job));
        assertThat(later.forecast(job, 30).distribution().parameters())
                .isEqualTo(blind.forecast(job, 30).distribution().parameters());
    }

    @Test
    void nothingAfterTheEvidenceIsSeen() {
        IntToDoubleFunction other = year -> swinging(1.8, 2).applyAsDouble(year) * (year > CUT + 3 ? 1.2 : 1);
        Job job = new Job(PLAIN.with(Conditions.DEFAULT.with(new Evidence(42))), "A", CUT);
        Release changed = release(
                Map.of("A", yearly(Total.Kind.TFR, CUT + 3, LateRatesTest::fallingTfr)),
                country("A", CUT, WOMEN, LateRatesTest::fallingTfr),
                country("B", LAST, WOMEN, other));
        assertThat(new Forecaster(changed).forecast(job, 30).distribution().parameters())
                .isEqualTo(new Forecaster(falling(CUT, true))
                        .forecast(job, 30)
                        .distribution()
                        .parameters());
    }

    @Test
    void aFallInTheKnownYearsLastsAtAgesThatHaveNoModelOfTheTfr() {
        Specification some = new Specification(PLAIN.settings(), new Range(25, 34), null, 1).with(CURRENT.conditions());
        Forecast forecast = new Forecaster(falling(CUT, false)).forecast(new Job(some, "A", CUT), 30);
        assertThat(tfr(forecast, LAST + 1) / tfr(forecast, LAST)).isCloseTo(1, within(0.08));
    }

    @Test
    void aForecastDoesNotDependOnWhichWasMadeBeforeIt() {
        double[] tfrs = IntStream.rangeClosed(Countries.FIRST, LAST)
                .mapToDouble(swinging(1.5, 4))
                .toArray();
        Release data = release(
                Map.of("A", yearly(Total.Kind.TFR, LAST, LateRatesTest::fallingTfr)),
                country("A", CUT, WOMEN, LateRatesTest::fallingTfr),
                OTHER,
                Population.ofTfrs("C", Countries.FIRST, tfrs));
        Specification some = new Specification(PLAIN.settings(), new Range(20, 39), null, 1).with(CURRENT.conditions());
        Forecaster busy = new Forecaster(data);
        busy.forecast(new Job(some, "C", LAST), 30);
        Job job = new Job(some, "B", LAST);
        assertThat(tfr(busy.forecast(job, 30), 2040)).isEqualTo(tfr(new Forecaster(data).forecast(job, 30), 2040));
    }

    @Test
    void aLargePoolIsLearntOnceThoughEachPopulationHasItsOwnBirths() {
        Population[] places = IntStream.rangeClosed(0, 100)
                .mapToObj(i -> country("P" + i, LAST - 2, WOMEN, swinging(1.6, i)))
                .toArray(Population[]::new);
        double[] levels = DoubleStream.of(1, 0.97)
                .map(factor -> {
                    TotalSeries births = yearly(
                            Total.Kind.BIRTHS,
                            LAST,
                            year -> WOMEN * STEADY.applyAsDouble(year) * (year > LAST - 2 ? factor : 1));
                    return new Forecaster(release(Map.of("P1", births), places))
                            .fit(new Job(CURRENT, "P1", LAST - 2), share -> {})
                            .parameters()
                            .number("longRunTfr");
                })
                .toArray();
        assertThat(levels[1]).isEqualTo(levels[0]);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void ratesMayEndBeforeTheYearsThatThePoolLearnsFrom() {
        Population early = Fixtures.population("A", new Range(1920, 1940), WOMEN, (year, age) -> Fixtures.bell(age));
        double tfr = early.schedule(1940).tfr();
        TotalSeries totals = new TotalSeries(IntStream.rangeClosed(1935, 1968)
                .mapToObj(year -> new Total(year, Total.WHOLE_YEAR, Total.Kind.TFR, tfr))
                .toList());
        assertThat(tfr(current(release(Map.of("A", totals), early), "A", 30), 1968))
                .isCloseTo(tfr, within(0.01));
    }

    @Test
    void aLongerHorizonContinuesTheSameForecast() {
        Release data = birthsAlone(0.96);
        Forecast brief = current(data, "A", 30);
        Forecast longer = current(data, "A", 100);
        assertThat(band(longer, Measure.TFR, CUT + 30))
                .containsExactly(band(brief, Measure.TFR, CUT + 30), within(1e-6));
        assertThat(paths(longer, 4, CUT + 30)[0]).containsExactly(paths(brief, 4, CUT + 30)[0], within(1e-6));
    }

    @Test
    void fallingBirthsWithoutWomenMayBeFallingWomen() {
        Forecast forecast = current(birthsAlone(0.96), "A", 30);
        double start = STEADY.applyAsDouble(CUT);
        double[] band = band(forecast, Measure.TFR, CUT + 8);
        assertThat(band[Bands.lowerColumn(3)]).isLessThan(start * Math.pow(0.96, 8));
        assertThat(band[Bands.upperColumn(3)]).isGreaterThan(0.97 * start);
        assertThat(width80(forecast, CUT + 8)).isGreaterThan(3 * width80(forecast, CUT + 2));
        assertThat(tells(forecast, EvidenceNotice.WOMEN_UNKNOWN)).isTrue();
        // Steady births leave less doubt.
        assertThat(width80(current(birthsAlone(1), "A", 30), CUT + 8)).isLessThan(width80(forecast, CUT + 8));
    }

    @Test
    void givenWomenCountUpToTheirLastYear() {
        IntToDoubleFunction women = year -> WOMEN * Math.pow(0.96, Math.max(0, year - CUT));
        TotalSeries births =
                yearly(Total.Kind.BIRTHS, CUT + 8, year -> women.applyAsDouble(year) * STEADY.applyAsDouble(year));
        Surface given = Fixtures.surface(
                new Range(CUT + 1, CUT + 6), new Range(12, 55), (year, age) -> women.applyAsDouble((int) year));
        Release data = new Release(
                List.of(country("A", CUT, WOMEN, STEADY)),
                Supplements.NONE.withTotals(Map.of("A", births)).withWomen(Map.of("A", given)));
        Forecast forecast = current(data, "A", 30);
        assertThat(tfr(forecast, CUT + 6)).isCloseTo(STEADY.applyAsDouble(CUT + 6), within(0.01));
        assertThat(tfr(forecast, CUT + 8)).isCloseTo(STEADY.applyAsDouble(CUT + 8), within(0.03));
        assertThat(forecast.provenance().notices()).contains(EvidenceNotice.WOMEN_UNKNOWN.with("2020-2021"));
    }

    @Test
    void birthsBesideTfrsTeachHowTheWomenChange() {
        IntToDoubleFunction women = year -> 1e5 * Math.pow(0.97, Math.max(0, year - CUT));
        TotalSeries births =
                yearly(Total.Kind.BIRTHS, LAST, year -> women.applyAsDouble(year) * STEADY.applyAsDouble(year));
        TotalSeries totals = births.overlaidWith(yearly(Total.Kind.TFR, LAST - 1, STEADY));
        Forecast forecast = current(release(Map.of("A", totals), withoutWomen()), "A", 30);
        assertThat(tfr(forecast, LAST)).isCloseTo(STEADY.applyAsDouble(LAST), within(0.012));
        assertThat(width80(forecast, LAST)).isLessThan(0.04);
    }

    @Test
    void aSourceThatDisagreesIsNamedAndItsBirthsCountForMore() {
        // The source has 12% too many women, and then ever more, so its TFR hides a rise of 2% a year.
        IntToDoubleFunction truth =
                year -> STEADY.applyAsDouble(Math.min(year, CUT)) * Math.pow(1.02, Math.max(0, year - CUT));
        TotalSeries totals = yearly(Total.Kind.BIRTHS, CUT + 4, year -> WOMEN * truth.applyAsDouble(year))
                .overlaidWith(
                        yearly(Total.Kind.TFR, CUT + 4, year -> 0.88 * STEADY.applyAsDouble(Math.min(year, CUT))));
        Forecast forecast = current(release(Map.of("A", totals), country("A", CUT, WOMEN, truth)), "A", 30);
        assertThat(forecast.provenance().notices())
                .contains(EvidenceNotice.TFR_SOURCES_DISAGREE.with(CUT, 12, "lower"));
        assertThat(tfr(forecast, CUT + 4)).isCloseTo(truth.applyAsDouble(CUT + 4), within(0.03));
        assertThat(tells(current(falling(CUT, false), "A", 30), EvidenceNotice.TFR_SOURCES_DISAGREE))
                .isFalse();
    }

    @Test
    void birthsWithoutWomenDoNotOutweighTheTfrsOfASourceThatDisagrees() {
        IntToDoubleFunction women = year -> 1e5 * Math.pow(0.98, Math.max(0, year - CUT));
        TotalSeries totals = yearly(
                        Total.Kind.BIRTHS, LAST, year -> women.applyAsDouble(year) * STEADY.applyAsDouble(year))
                .overlaidWith(yearly(Total.Kind.TFR, LAST, year -> 0.88 * STEADY.applyAsDouble(year)));
        double[] band = band(current(release(Map.of("A", totals), withoutWomen()), "A", 30), Measure.TFR, LAST);
        assertThat(STEADY.applyAsDouble(LAST)).isBetween(band[Bands.lowerColumn(3)], band[Bands.upperColumn(3)]);
    }

    @Test
    void birthsOfAnotherTerritoryAreNamed() {
        TotalSeries totals = yearly(Total.Kind.BIRTHS, CUT + 1, year -> 1.1 * WOMEN * STEADY.applyAsDouble(year));
        Forecast forecast = current(release(Map.of("A", totals), country("A", CUT, WOMEN, STEADY)), "A", 30);
        assertThat(forecast.provenance().notices())
                .contains(EvidenceNotice.BIRTHS_SOURCES_DISAGREE.with(CUT, 10, "higher"));
    }

    @Test
    void aVillagesKnownYearMayLieFarFromItsPast() {
        TotalSeries totals = yearly(Total.Kind.TFR, CUT + 1, year -> year > CUT ? 2.1503 : STEADY.applyAsDouble(year));
        Forecast forecast = current(release(Map.of("A", totals), country("A", CUT, 50, STEADY)), "A", 30);
        assertThat(tfr(forecast, CUT + 1)).isCloseTo(2.15, within(0.02));
    }

    @Test
    void birthsWithLongProjectedWomenAreWarnedOf() {
        TotalSeries births = yearly(Total.Kind.BIRTHS, CUT + 5, year -> WOMEN * STEADY.applyAsDouble(year));
        Release data = release(Map.of("A", births), country("A", CUT, WOMEN, STEADY));
        assertThat(current(data, "A", 30).provenance().notices())
                .contains(EvidenceNotice.WOMEN_LONG_PROJECTED.with("2017-2018", CUT));
        Forecast given = new Forecaster(data)
                .withWomen(Map.of(
                        "A", Fixtures.surface(new Range(CUT + 1, LAST), new Range(12, 55), (year, age) -> WOMEN)))
                .forecast(new Job(CURRENT, "A", CUT), 30);
        assertThat(tells(given, EvidenceNotice.WOMEN_LONG_PROJECTED)).isFalse();
    }

    private static Release falling(int last, boolean withOthers) {
        Map<String, TotalSeries> totals = Map.of("A", yearly(Total.Kind.TFR, LAST, LateRatesTest::fallingTfr));
        Population own = country("A", last, WOMEN, LateRatesTest::fallingTfr);
        return withOthers ? release(totals, own, OTHER) : release(totals, own);
    }

    private static Release birthsAlone(double yearlyFactor) {
        IntToDoubleFunction births = year ->
                1e5 * STEADY.applyAsDouble(Math.min(year, CUT)) * Math.pow(yearlyFactor, Math.max(0, year - CUT));
        return release(Map.of("A", yearly(Total.Kind.BIRTHS, CUT + 8, births)), withoutWomen());
    }

    private static Population withoutWomen() {
        return Population.of(
                "A", new LexisTable(country("A", CUT, WOMEN, STEADY).rates(), null, null));
    }

    /** A TFR that falls by 4% a year after the rates end. */
    private static double fallingTfr(int year) {
        return STEADY.applyAsDouble(Math.min(year, CUT)) * Math.pow(0.96, Math.max(0, year - CUT));
    }
}
