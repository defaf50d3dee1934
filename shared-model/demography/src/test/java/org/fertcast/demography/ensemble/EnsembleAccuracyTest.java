package org.fertcast.demography.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Backtest;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scores;
import org.fertcast.demography.score.Scoring;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Checks the backtest figures in docs/ensemble.md, on HFD's release of 2018-10-12 and on the UN's estimates. */
@Tag("slow")
class EnsembleAccuracyTest {
    private static final String ENSEMBLE = "ensemble";
    private static final List<String> SHANG =
            List.of("AUT CAN CZE GBRTENW FIN FRATNP HUN NLD GBR_SCO SVK ESP SWE CHE USA".split(" ", -1));

    @Test
    void beatsThePublishedMethodsOnShangsProtocol() {
        Release release = release();
        List<Job> jobs = Job.backtests(release, specifications("rw"), SHANG, new Range(1986, 2005));

        Function<Measure, Scores> scores = scores(backtest(release, jobs), 20, new Range(1987, 2006));

        assertDocumented(scores, 0.00713, 0.00358, 0.159);
        assertThat(ratio(scores.apply(Measure.TFR), "rw")).isLessThan(0.85);
        assertCoverage(scores.apply(Measure.ASFR), "coverage80", 82, 86, 88);
        assertCoverage(scores.apply(Measure.ASFR), "coverage95", 95, 97, 95);
        assertCoverage(scores.apply(Measure.TFR), "coverage80", 85, 86, 79);
    }

    @Test
    void beatsFrozenRatesSince2000() {
        Release release = release();
        List<String> codes = Overlaps.countedOnce(release.populations()).stream()
                .map(Population::code)
                .toList();
        List<Job> jobs = Job.backtests(release, specifications("rw"), codes, new Range(2000, 2016)).stream()
                .filter(job ->
                        job.origin() - release.get(job.population()).rates().firstYear() >= 19)
                .toList();

        Function<Measure, Scores> scores = scores(backtest(release, jobs), 10, new Range(2001, 2017));

        assertDocumented(scores, 0.00367, 0.00180, 0.100);
        assertThat(ratio(scores.apply(Measure.ASFR), "rw")).isLessThan(0.68);
        assertThat(ratio(scores.apply(Measure.TFR), "rw")).isLessThan(1);
        assertCoverage(scores.apply(Measure.ASFR), "coverage80", 80, 87, 89);
        assertCoverage(scores.apply(Measure.ASFR), "coverage95", 94, 97, 98);
        assertCoverage(scores.apply(Measure.TFR), "coverage80", 85, 88, 91);
    }

    @Test
    void beatsBothBaselinesWithNoPool() {
        List<ScoreCard> cards = new ArrayList<>();
        for (String code : SHANG) {
            Release alone = new Release(List.of(release().get(code)));
            for (int origin = 1980; origin <= 2005; origin += 5) {
                Range origins = new Range(origin, origin);
                cards.addAll(backtest(
                        alone, Job.backtests(alone, specifications("rw", "freeze-slope"), List.of(code), origins)));
            }
        }

        Scores rates = scores(cards, 10, new Range(1981, 2015)).apply(Measure.ASFR);

        assertThat(ratio(rates, "rw")).isLessThan(1);
        assertThat(ratio(rates, "freeze-slope")).isLessThan(1);
    }

    @Test
    void forecastsTheWorldFromTfrsAlone() {
        Release world = new Release(RealData.release("wpp/world-rates-1950-2017.csv").populations().stream()
                .map(country -> Population.ofTfrs(
                        country.code(),
                        country.rates().firstYear(),
                        Arrays.stream(country.rates().toArray())
                                .mapToDouble(groups -> 5 * Arrays.stream(groups).sum())
                                .toArray()))
                .toList());

        assertThat(tfrError(world, List.of(1975, 1980, 1985), 4, new Range(30, 30)))
                .isCloseTo(0.81, within(0.01));
        assertThat(tfrError(world, List.of(1990, 1995, 2000, 2005), 0, new Range(1, 10)))
                .isCloseTo(0.156, within(0.001));
    }

    /**
     * Returns the mean absolute error of the forecast TFR, over the countries and origins at which the observed TFR was
     * at least {@code least}.
     */
    private static double tfrError(Release totals, List<Integer> origins, double least, Range horizons) {
        Fitting fitting = new Fitting(totals);
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (int origin : origins) {
            for (Population country : totals.populations()) {
                IntToDoubleFunction actual = h -> 35 * country.rates().get(origin + h, 0);
                if (actual.applyAsDouble(0) >= least) {
                    double[] forecast = TfrForecast.read(
                                    fitting.fit(Specification.of(new Ensemble()), country.code(), origin)
                                            .parameters()
                                            .part(EnsembleDistribution.TFR))
                            .tfr();
                    horizons.stream().forEach(h -> errors.accept(Math.abs(forecast[h - 1] - actual.applyAsDouble(h))));
                }
            }
        }
        return errors.getAverage();
    }

    private static Release release() {
        return RealData.release("hfd/2018-10-12");
    }

    private static List<Specification> specifications(String... rivals) {
        return Stream.concat(Stream.of(ENSEMBLE), Stream.of(rivals))
                .map(id -> Specification.of(Methods.get(id), Map.of(), new Range(15, 49), null, 1))
                .toList();
    }

    private static List<ScoreCard> backtest(Release release, List<Job> jobs) {
        Batch<ScoreCard> batch = Backtest.run(new Fitting(release), jobs, 20, Scoring.Scope.ALL, share -> {});
        assertThat(batch.results()).hasSameSizeAs(jobs);
        return batch.results();
    }

    private static Function<Measure, Scores> scores(List<ScoreCard> cards, int horizon, Range years) {
        Set<String> methods = cards.stream().map(ScoreCard::method).collect(Collectors.toSet());
        return measure -> Scores.of(cards, methods, measure, null, horizon, years);
    }

    /** Checks that the scores equal the documented figures, to one unit of the last printed digit. */
    private static void assertDocumented(Function<Measure, Scores> scores, double rates, double wis, double tfr) {
        assertThat(overCases(scores.apply(Measure.ASFR), "mafe")).isCloseTo(rates, within(1e-5));
        assertThat(overCases(scores.apply(Measure.ASFR), "wis")).isCloseTo(wis, within(1e-5));
        assertThat(overCases(scores.apply(Measure.TFR), "mafe")).isCloseTo(tfr, within(1e-3));
    }

    /**
     * Averages a metric over all scored forecasts of all populations at each horizon, and then over the horizons 1 to
     * 20.
     */
    private static double overCases(Scores scores, String metric) {
        return IntStream.rangeClosed(1, 20)
                .mapToDouble(h -> overCases(scores, metric, h))
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    /**
     * Averages a metric over all scored forecasts of all populations at one horizon, or returns NaN if there are none.
     */
    private static double overCases(Scores scores, String metric, int horizon) {
        List<Scores.Score> parts = scores.populations().stream()
                .flatMap(code -> scores.get(ENSEMBLE, code, horizon, metric).stream())
                .toList();
        return parts.stream().mapToDouble(part -> part.value() * part.count()).sum()
                / parts.stream().mapToDouble(Scores.Score::count).sum();
    }

    private static double ratio(Scores scores, String rival) {
        return scores.mean(ENSEMBLE, Scores.ALL, "mafe") / scores.mean(rival, Scores.ALL, "mafe");
    }

    /** Checks the coverage at the horizons 1, 5 and 10 against the documented percentages. */
    private static void assertCoverage(Scores scores, String metric, double... percentages) {
        assertThat(IntStream.of(1, 5, 10)
                        .mapToDouble(h -> 100 * overCases(scores, metric, h))
                        .toArray())
                .as(metric)
                .containsExactly(percentages, within(1.0));
    }
}
