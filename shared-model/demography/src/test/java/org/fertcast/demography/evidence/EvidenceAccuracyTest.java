package org.fertcast.demography.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.demography.RealData;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks the figures in docs/evidence.md on the accuracy of forecasts that use data from after the origin, such as
 * monthly births.
 */
@Tag("slow")
class EvidenceAccuracyTest {
    private static final Memo MEMO = new Memo();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3  | true  | 1 | 0.0236 | 0.80
            9  | true  | 1 | 0.0088 | 0.84
            24 | true  | 2 | 0.0012 | 0.88
            24 | false | 2 | 0.0361 | 0.86
            """)
    void theFirstYearsTfrOnHfd(int months, boolean withTotals, int years, double error, double coverage) {
        check(RealData.release("monthly/stff.csv").supplements(), months, withTotals, years, error, coverage);
    }

    /** The figures are the means of the two years after the origin. */
    @ParameterizedTest
    @CsvSource({"false, 0.0197, 0.81", "true, 0.0065, 0.88"})
    void tfrsWithOneDecimalOnHfd(boolean withBirths, double error, double coverage) {
        Map<String, TotalSeries> rounded = new TreeMap<>();
        RealData.release("monthly/stff.csv")
                .supplements()
                .totals()
                .forEach((code, series) -> rounded.put(
                        code,
                        new TotalSeries(series.totals().stream()
                                .filter(total ->
                                        total.kind() == Total.Kind.TFR ? total.month() == Total.WHOLE_YEAR : withBirths)
                                .map(total -> total.kind() == Total.Kind.TFR
                                        ? new Total(
                                                total.year(),
                                                total.month(),
                                                total.kind(),
                                                Math.round(10 * total.value()) / 10.0,
                                                total.area())
                                        : total)
                                .toList())));
        check(Supplements.NONE.withTotals(rounded), 24, true, 2, error, coverage);
    }

    private static void check(
            Supplements monthly, int months, boolean withTotals, int years, double error, double coverage) {
        Release hfd = RealData.release("hfd/2018-10-12");
        Fitting fitting = new Fitting(withTotals ? hfd.with(monthly) : hfd, Release.EMPTY, MEMO);
        Specification specification =
                Specification.of(Methods.preferred()).with(Conditions.DEFAULT.with(new Evidence(months)));
        List<String> codes = Overlaps.countedOnce(hfd.populations()).stream()
                .map(Population::code)
                .filter(monthly.totals()::containsKey)
                .toList();
        List<Forecast> forecasts = Batch.forecasts(
                        fitting,
                        Job.backtests(hfd, List.of(specification), codes, new Range(2003, 2015)),
                        years,
                        share -> {})
                .results();

        double errors = 0;
        double held = 0;
        int cases = 0;
        for (Forecast forecast : forecasts) {
            Population observed = hfd.get(forecast.provenance().population());
            for (int year = forecast.origin() + 1;
                    year <= Math.min(forecast.origin() + years, observed.lastYear());
                    year++, cases++) {
                double[] band = forecast.bands(Measure.TFR).orElseThrow().at(year);
                double outcome = observed.schedule(year).tfr();
                errors += Math.abs(band[0] - outcome);
                held += band[Bands.lowerColumn(1)] <= outcome && outcome <= band[Bands.upperColumn(1)] ? 1 : 0;
            }
        }
        assertThat(forecasts).hasSize(334);
        assertThat(errors / cases).isCloseTo(error, within(0.0001));
        assertThat(held / cases).isCloseTo(coverage, within(0.01));
    }
}
