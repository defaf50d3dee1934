package org.fertcast.demography.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fertcast.demography.pipeline.Offices.ORIGIN;
import static org.fertcast.demography.pipeline.Offices.job;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.UnusedByStored;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a stored forecast gets the warnings of unused totals that a command gives for the same job. */
class UnusedByStoredTest {
    private static final YearMonth LAST_MONTH = YearMonth.of(ORIGIN + 1, 9);
    private static final Notice VALLEY_UNUSED = ForecastNotice.TOTALS_OF_PARTS_UNUSED.with("Valley");

    @ParameterizedTest
    @ValueSource(strings = {"Land", "West", "Plain"})
    void aWholeAndItsOtherPartsNameThePartWhoseTotalsAreUnused(String code) {
        Forecaster forecaster = withMonthlyBirths(1, "Valley");

        assertThat(warnings(forecaster, code, Evidence.ALL))
                .containsExactly(VALLEY_UNUSED)
                .isEqualTo(forecaster.unusedTotals(List.of(job(code))));
        assertThat(warnings(forecaster, code, Evidence.NONE)).isEmpty();
    }

    @Test
    void aResponseAboutSeveralPopulationsHasTheWarningOnceUnlessItShowsThatPart() {
        Forecaster forecaster = withMonthlyBirths(1, "Valley");
        Forecast land = forecaster.forecast(job("Land"), 30);
        UnusedByStored without =
                new UnusedByStored(forecaster.release().supplements(), Evidence.ALL, Set.of("Land", "Plain"));
        UnusedByStored with =
                new UnusedByStored(forecaster.release().supplements(), Evidence.ALL, Set.of("Land", "Valley"));

        assertThat(without.told(land).provenance().notices()).doesNotContain(VALLEY_UNUSED);
        assertThat(with.told(land).provenance().notices()).doesNotContain(VALLEY_UNUSED);
        assertThat(without.ofResponse()).containsExactly(VALLEY_UNUSED);
        assertThat(with.ofResponse()).isEmpty();
    }

    @Test
    void aLastMonthThatTheWholeRejectsAsIncompleteIsNotBlamedOnItsParts() {
        Forecaster forecaster = withMonthlyBirths(0.6, "Land", "Valley");

        assertThat(KnownYears.of(forecaster.forecast(job("Land"), 30)).ownThrough())
                .contains(LAST_MONTH.minusMonths(1));
        assertThat(warnings(forecaster, "Land", Evidence.ALL)).isEmpty();
    }

    @Test
    void underAWholeWithoutRatesOnlyTheRegionThatIsForecastByItselfIsSearched() {
        Forecaster forecaster = withMonthlyBirths(Offices.withPlainLate(), 1, "Valley", "Harbour");

        for (String code : List.of("Capital", "East", "Valley")) {
            assertThat(warnings(forecaster, code, Evidence.ALL))
                    .as(code)
                    .isEqualTo(
                            code.equals("Valley")
                                    ? List.of()
                                    : List.of(ForecastNotice.TOTALS_OF_PARTS_UNUSED.with("Harbour")))
                    .isEqualTo(forecaster.unusedTotals(List.of(job(code))));
        }
    }

    @Test
    void aFirstJobThatIsForecastByItselfHidesNoWarningOfTheOthers() {
        Forecaster forecaster = withMonthlyBirths(Offices.withPlainLate(), 1, "Harbour");

        assertThat(forecaster.unusedTotals(List.of(job("Valley"), job("Capital"))))
                .containsExactly(ForecastNotice.TOTALS_OF_PARTS_UNUSED.with("Harbour"));
    }

    private static List<Notice> warnings(Forecaster forecaster, String code, Evidence asked) {
        return new UnusedByStored(forecaster.release().supplements(), asked, Set.of(code))
                .told(forecaster.forecast(job(code), 30)).provenance().notices().stream()
                        .filter(notice -> notice.is(ForecastNotice.TOTALS_OF_PARTS_UNUSED))
                        .toList();
    }

    private static Forecaster withMonthlyBirths(double registered, String... places) {
        return withMonthlyBirths(Offices.land(), registered, places);
    }

    /** Gives the places steady monthly births, of which only the share {@code registered} appears in the last month. */
    private static Forecaster withMonthlyBirths(Release land, double registered, String... places) {
        Map<String, TotalSeries> totals = new HashMap<>();
        for (String place : places) {
            List<Total> months = new ArrayList<>();
            for (YearMonth month = YearMonth.of(ORIGIN - 5, 1);
                    !month.isAfter(LAST_MONTH);
                    month = month.plusMonths(1)) {
                double ofYear = land.get(place)
                        .schedule(Math.min(ORIGIN, month.getYear()))
                        .totalBirths();
                double share =
                        (month.equals(LAST_MONTH) ? registered : 1) * month.lengthOfMonth() / month.lengthOfYear();
                months.add(new Total(month.getYear(), month.getMonthValue(), Total.Kind.BIRTHS, ofYear * share, 0));
            }
            totals.put(place, new TotalSeries(months));
        }
        return new Forecaster(land.with(land.supplements().withTotals(totals)));
    }
}
