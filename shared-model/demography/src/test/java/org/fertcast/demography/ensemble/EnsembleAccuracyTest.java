package org.fertcast.demography.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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
import org.junit.jupiter.api.Test;

/** The backtests of docs/ensemble.md, on HFD's release of 2018-10-12. */
class EnsembleAccuracyTest {
    private static final String ENSEMBLE = "ensemble";
    private static final List<String> SHANG =
            List.of("AUT CAN CZE GBRTENW FIN FRATNP HUN NLD GBR_SCO SVK ESP SWE CHE USA".split(" ", -1));

    @Test
    void beatsThePublishedMethodsOnShangsProtocolWithBandsThatHold() {
        Release release = release();
        List<Job> jobs = Job.backtests(release, specifications("rw"), SHANG, new Range(1986, 2005));

        Function<Measure, Scores> scores = scores(backtest(release, jobs), 20, new Range(1987, 2006));

        assertDocumented(scores, 0.00745, 0.00374, 0.175);
        assertThat(ratio(scores.apply(Measure.TFR), "rw")).isLessThan(1);
        assertCoverage(scores.apply(Measure.ASFR), "coverage80", 0.74, 0.86);
        assertCoverage(scores.apply(Measure.ASFR), "coverage95", 0.90, 0.98);
        assertCoverage(scores.apply(Measure.TFR), "coverage80", 0.70, 0.90);
    }

    @Test
    void beatsFrozenRatesSince2000WithRateBandsThatHold() {
        Release release = release();
        List<String> codes = Overlaps.countedOnce(release.populations()).stream()
                .map(Population::code)
                .toList();
        List<Job> jobs = Job.backtests(release, specifications("rw"), codes, new Range(2000, 2016)).stream()
                .filter(job ->
                        job.origin() - release.get(job.population()).rates().firstYear() >= 19)
                .toList();

        Function<Measure, Scores> scores = scores(backtest(release, jobs), 10, new Range(2001, 2017));

        assertDocumented(scores, 0.00372, 0.00178, 0.103);
        assertThat(ratio(scores.apply(Measure.ASFR), "rw")).isLessThan(0.68);
        assertThat(ratio(scores.apply(Measure.TFR), "rw")).isLessThan(1);
        assertCoverage(scores.apply(Measure.ASFR), "coverage80", 0.74, 0.86);
        assertCoverage(scores.apply(Measure.ASFR), "coverage95", 0.90, 0.98);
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

    /** To one unit of the last printed digit. */
    private static void assertDocumented(Function<Measure, Scores> scores, double rates, double wis, double tfr) {
        assertThat(overCases(scores.apply(Measure.ASFR), "mafe")).isCloseTo(rates, within(1e-5));
        assertThat(overCases(scores.apply(Measure.ASFR), "wis")).isCloseTo(wis, within(1e-5));
        assertThat(overCases(scores.apply(Measure.TFR), "mafe")).isCloseTo(tfr, within(1e-3));
    }

    /** The mean over all cases of a horizon, and then over the horizons. */
    private static double overCases(Scores scores, String metric) {
        return IntStream.rangeClosed(1, 20)
                .mapToObj(h -> scores.populations().stream()
                        .flatMap(code -> scores.get(ENSEMBLE, code, h, metric).stream())
                        .toList())
                .filter(parts -> !parts.isEmpty())
                .mapToDouble(parts -> parts.stream()
                                .mapToDouble(part -> part.value() * part.count())
                                .sum()
                        / parts.stream().mapToDouble(Scores.Score::count).sum())
                .average()
                .orElseThrow();
    }

    private static double ratio(Scores scores, String rival) {
        return scores.mean(ENSEMBLE, Scores.ALL, "mafe") / scores.mean(rival, Scores.ALL, "mafe");
    }

    private static void assertCoverage(Scores scores, String metric, double least, double most) {
        for (int horizon : new int[] {1, 5, 10}) {
            assertThat(scores.get(ENSEMBLE, Scores.ALL, horizon, metric)
                            .orElseThrow()
                            .value())
                    .as("%s at horizon %d", metric, horizon)
                    .isBetween(least, most);
        }
    }
}
