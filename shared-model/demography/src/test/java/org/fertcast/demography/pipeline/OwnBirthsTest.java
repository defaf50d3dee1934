package org.fertcast.demography.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fertcast.demography.pipeline.Offices.ORIGIN;
import static org.fertcast.demography.pipeline.Offices.assertAddsUp;
import static org.fertcast.demography.pipeline.Offices.has;
import static org.fertcast.demography.pipeline.Offices.job;
import static org.fertcast.demography.pipeline.Offices.point;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.notice.ForecastNotice;
import org.junit.jupiter.api.Test;

/** Checks that a part's own births after the origin move its share of its whole. */
class OwnBirthsTest {
    private static final int NEXT = ORIGIN + 1;
    private static final Release LAND = Offices.land();
    private static final Forecaster PLAIN = new Forecaster(LAND);
    private static final Map<String, Double> VALLEY_RISES =
            Map.of("Capital", 1.0, "Harbour", 1.0, "Valley", 1.08, "Plain", 1.0);

    @Test
    void aYearThatAllPartsReportedIsMetAndTheyStillAddUp() {
        Forecaster known = reporting(12, VALLEY_RISES);

        VALLEY_RISES.forEach((code, factor) -> {
            Forecast part = known.forecast(job(code), 30);
            assertThat(point(part, Measure.BIRTHS, NEXT) / atOrigin(code))
                    .as(code)
                    .isCloseTo(factor, within(0.004));
            assertThat(width(part)).as(code).isLessThan(0.02);
            assertThat(has(part, ForecastNotice.PART_BIRTHS_USED)).isTrue();
        });
        for (String whole : List.of("Land", "West")) {
            assertAddsUp(known, whole, null);
        }
    }

    @Test
    void aSurpriseLastsInPartAndCountsMoreWithMoreMonths() {
        Map<String, Double> steady = Map.of("Capital", 1.0, "Harbour", 1.0, "Valley", 1.0, "Plain", 1.0);
        double early = share(reporting(3, VALLEY_RISES), NEXT) / share(reporting(3, steady), NEXT);
        double whole = share(reporting(12, VALLEY_RISES), NEXT) / share(reporting(12, steady), NEXT);
        double later = share(reporting(12, VALLEY_RISES), NEXT + 3) / share(reporting(12, steady), NEXT + 3);

        assertThat(early).isBetween(1.01, whole - 0.005);
        assertThat(later).isBetween(1.005, whole - 0.005);
    }

    @Test
    void onePartAloneMovesItsShareAndLeavesTheWholeAsItWas() {
        Forecaster valley = reporting(12, Map.of("Valley", 1.1));
        Forecast part = valley.forecast(job("Valley"), 30);

        assertThat(point(part, Measure.BIRTHS, NEXT) / atOrigin("Valley")).isCloseTo(1.1, within(0.02));
        assertThat(has(part, ForecastNotice.PART_BIRTHS_BEYOND_WHOLE)).isTrue();
        assertThat(has(valley.forecast(job("Plain"), 30), ForecastNotice.SIBLINGS_BIRTHS_USED))
                .isTrue();
        assertThat(valley.forecast(job("Land"), 30).totals())
                .isEqualTo(PLAIN.forecast(job("Land"), 30).totals());
        assertAddsUp(valley, "Land", null);
        assertAddsUp(valley, "West", null);
    }

    @Test
    void absurdBirthsAreNamedAndMoveNothing() {
        Forecast part = reporting(12, Map.of("Valley", 3.0)).forecast(job("Valley"), 30);

        assertThat(has(part, ForecastNotice.PART_BIRTHS_ABSURD)).isTrue();
        assertThat(point(part, Measure.BIRTHS, NEXT) / point(PLAIN.forecast(job("Valley"), 30), Measure.BIRTHS, NEXT))
                .isCloseTo(1, within(0.001));
    }

    @Test
    void monthsAfterTheEvidenceAreNotSeen() {
        Job halfAYear = job("Valley").with(new Conditions(new Evidence(6), Migration.RECENT, null));
        Job none = job("Valley").with(new Conditions(Evidence.NONE, Migration.RECENT, null));

        assertThat(reporting(12, VALLEY_RISES).forecast(halfAYear, 30).totals())
                .isEqualTo(reporting(6, VALLEY_RISES).forecast(halfAYear, 30).totals());
        assertThat(reporting(12, VALLEY_RISES).forecast(none, 30).totals())
                .isEqualTo(PLAIN.forecast(none, 30).totals());
    }

    @Test
    void aSiblingsNewMonthChangesAPartsId() {
        assertThat(reporting(6, Map.of("Valley", 1.0)).id(job("Capital")))
                .isNotEqualTo(reporting(7, Map.of("Valley", 1.0)).id(job("Capital")));
    }

    /**
     * Gives places monthly births, which in the months after the origin are those of the origin year times a factor.
     */
    private static Forecaster reporting(int months, Map<String, Double> factors) {
        Map<String, TotalSeries> totals = new HashMap<>();
        factors.forEach((code, factor) -> totals.put(
                code,
                new TotalSeries(Stream.iterate(YearMonth.of(ORIGIN - 4, 1), month -> month.plusMonths(1))
                        .limit(5 * 12 + months)
                        .map(month -> new Total(
                                month.getYear(),
                                month.getMonthValue(),
                                Total.Kind.BIRTHS,
                                LAND.get(code)
                                                .schedule(Math.min(ORIGIN, month.getYear()))
                                                .totalBirths()
                                        * (month.getYear() > ORIGIN ? factor : 1)
                                        * month.lengthOfMonth()
                                        / month.lengthOfYear()))
                        .toList())));
        return new Forecaster(LAND.with(LAND.supplements().withTotals(totals)));
    }

    private static double atOrigin(String code) {
        return LAND.get(code).schedule(ORIGIN).totalBirths();
    }

    /** Returns Valley's share of the nation's births. */
    private static double share(Forecaster forecaster, int year) {
        return point(forecaster.forecast(job("Valley"), 30), Measure.BIRTHS, year)
                / point(forecaster.forecast(job("Land"), 30), Measure.BIRTHS, year);
    }

    /** Returns the relative width of the 80% band of births in the year after the origin. */
    private static double width(Forecast forecast) {
        double[] band = forecast.bands(Measure.BIRTHS).orElseThrow().at(NEXT);
        return (band[Bands.COLUMNS.indexOf("hi80")] - band[Bands.COLUMNS.indexOf("lo80")]) / band[0];
    }
}
