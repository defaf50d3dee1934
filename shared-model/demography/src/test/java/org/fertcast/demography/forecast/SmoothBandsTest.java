package org.fertcast.demography.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.SmoothQuantiles;
import org.fertcast.demography.region.SimulatedNation;
import org.junit.jupiter.api.Test;

class SmoothBandsTest {
    private static final int YEARS = 40;
    private static final int ORIGIN = 2020;
    private static final SimulatedNation NATION = SimulatedNation.of(3, new Range(2000, ORIGIN), 4);
    private static final Forecaster FORECASTER = new Forecaster(
            DerivedPopulations.addTo(new Release(NATION.places(), Supplements.NONE.withHierarchy(NATION.hierarchy()))));

    /** Returns lognormal paths around the points, with the given deviations and a yearly correlation of 0.8. */
    private static double[][] paths(double[] points, IntToDoubleFunction deviation, long seed) {
        Random random = new Random(seed);
        double[][] samples = new double[YEARS][Forecast.PATHS];
        for (int path = 0; path < Forecast.PATHS; path++) {
            double z = random.nextGaussian();
            for (int h = 0; h < YEARS; h++) {
                z = 0.8 * z + 0.6 * random.nextGaussian();
                samples[h][path] = points[h] * Math.exp(z * deviation.applyAsDouble(h));
            }
        }
        return samples;
    }

    /** Returns the errors of the limits against the lognormal's own, in standard deviations, by limit and year. */
    private static double[][] errors(double[][] columns, IntToDoubleFunction deviation) {
        double[][] errors = new double[Bands.PROBABILITIES.length][YEARS];
        for (int q = 0; q < errors.length; q++) {
            for (int h = 0; h < YEARS; h++) {
                errors[q][h] = Math.log(columns[q + 1][h] / columns[0][h]) / deviation.applyAsDouble(h)
                        - SmoothQuantiles.score(Bands.PROBABILITIES[q]);
            }
        }
        return errors;
    }

    private static double size(double[][] errors) {
        return Math.sqrt(Arrays.stream(errors)
                .flatMapToDouble(Arrays::stream)
                .map(e -> e * e)
                .average()
                .orElseThrow());
    }

    private static double raggedness(double[][] series) {
        return size(Arrays.stream(series)
                .map(e -> IntStream.range(2, e.length)
                        .mapToDouble(h -> e[h] - 2 * e[h - 1] + e[h - 2])
                        .toArray())
                .toArray(double[][]::new));
    }

    private static double[] waves() {
        return IntStream.range(0, YEARS)
                .mapToDouble(h -> 1000 + 150 * Math.sin(h * h))
                .toArray();
    }

    @Test
    void limitsAreSmootherAndNearerTheTruthAndKeepThePointsWaves() {
        IntToDoubleFunction deviation = h -> 0.04 * Math.sqrt(h + 1);
        for (long seed = 1; seed <= 5; seed++) {
            double[][] samples = paths(waves(), deviation, seed);
            double[][] plain = errors(Bands.columns(waves(), samples, Bands.PROBABILITIES), deviation);
            double[][] smooth = errors(new SmoothBands(YEARS).columns(waves(), samples), deviation);

            assertThat(raggedness(smooth)).isLessThan(raggedness(plain) / 5);
            assertThat(size(smooth)).isLessThan(size(plain));
        }
    }

    @Test
    void knownYearsStepsAndNotchesSurvive() {
        IntToDoubleFunction deviation = h -> h < 3 ? 0.002 : h == 30 ? 0.03 : (h < 15 ? 0.02 : 0.03) * Math.sqrt(h - 2);
        double[][] errors = errors(new SmoothBands(YEARS).columns(waves(), paths(waves(), deviation, 1)), deviation);

        // This is three standard errors of a plain sample quantile at 2.5%.
        assertThat(Arrays.stream(errors).flatMapToDouble(Arrays::stream).boxed())
                .allMatch(error -> Math.abs(error) < 0.25);
    }

    @Test
    void certainYearsAndWholeCountsStayExact() {
        double[][] certain = new SmoothBands(YEARS).columns(waves(), paths(waves(), h -> h < 10 ? 0 : 0.1, 1));
        assertThat(Arrays.stream(certain).map(column -> column[9])).containsOnly(waves()[9]);

        // Of these paths 17% have no birth, 66% have one, and 17% have two.
        double[] ones = new double[YEARS];
        Arrays.fill(ones, 1);
        double[][] counts = new double[YEARS][Forecast.PATHS];
        Arrays.stream(counts).forEach(year -> Arrays.setAll(year, path -> path < 170 ? 0 : path < 830 ? 1 : 2));
        assertThat(Arrays.stream(new SmoothBands(YEARS).columns(ones, counts)).map(column -> column[20]))
                .containsExactly(1.0, 0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 2.0);
    }

    private static Forecast part() {
        return FORECASTER.forecast(
                new Job(
                        Specification.of(Methods.preferred()),
                        NATION.places().get(0).code(),
                        ORIGIN),
                30);
    }

    @Test
    void aPartsBandsDoNotDependOnTheYearsOrAgesAskedFor() {
        Forecast part = part();
        for (Measure measure : List.of(Measure.ASFR, Measure.WOMEN)) {
            Bands all = part.bands(measure).orElseThrow();
            for (int horizon : new int[] {3, 4, 9}) {
                Bands few =
                        part.bandsByAge(measure, horizon, new Range(30, 31), 1).orElseThrow();

                assertThat(few.years()).isEqualTo(new Range(ORIGIN + 1, ORIGIN + horizon));
                assertThat(few.at(ORIGIN + horizon, 30)).containsExactly(all.at(ORIGIN + horizon, 30));
            }
        }
    }

    @Test
    void aForecastStoredWithoutTheMarkKeepsItsSampleQuantiles() {
        Forecast part = part();
        Parameters unmarked = Parameters.builder()
                .put("ages", part.totals().vector("ages"))
                .part("tfr", part.totals().part("tfr"))
                .build();
        Forecast old =
                new Forecast(part.provenance(), part.definition(), part.distribution(), part.jumpOff(), unmarked);
        int x = 30 - part.ages().first();
        double quantile = SampleQuantiles.of(
                part.paths(Forecast.PATHS).mapToDouble(path -> path[4][x]).toArray(), 0.9);
        int hi80 = Bands.COLUMNS.indexOf("hi80");

        assertThat(old.rateBands(Measure.ASFR, 5).at(ORIGIN + 5, 30)[hi80]).isEqualTo(quantile);
        assertThat(old.summedOver(new Range(30, 30))
                        .bands(Measure.TFR)
                        .orElseThrow()
                        .at(ORIGIN + 5)[hi80])
                .isCloseTo(quantile, within(1e-8));
        assertThat(part.rateBands(Measure.ASFR, 5).at(ORIGIN + 5, 30)[hi80]).isNotEqualTo(quantile);
    }

    @Test
    void aProjectionMeetsTheBandOfItsTargetAndIsSmoothAfterIt() {
        Projection projection = new Projection(
                "high",
                SimulatedNation.WHOLE,
                "",
                List.of(new Target(Target.Indicator.TFR, 2030, 1.9, new Target.Band(1.8, 2.05))));
        Specification specification =
                Specification.of(Methods.preferred()).with(Conditions.DEFAULT.withProjection(projection));
        Forecast forecast = FORECASTER.forecast(new Job(specification, SimulatedNation.WHOLE, ORIGIN), 30);
        Bands smooth = forecast.bands(Measure.TFR).orElseThrow();
        Bands plain = SummaryBands.compute(
                        Forecast.bare(
                                forecast.provenance(),
                                forecast.definition(),
                                forecast.distribution(),
                                forecast.jumpOff()),
                        forecast.ages(),
                        Measure.TFR)
                .orElseThrow();

        assertThat(smooth.at(2030)[Bands.lowerColumn(1)]).isCloseTo(1.8, within(1e-5));
        assertThat(smooth.at(2030)[Bands.upperColumn(1)]).isCloseTo(2.05, within(1e-5));
        assertThat(raggedness(afterTarget(smooth))).isLessThan(raggedness(afterTarget(plain)) / 4);
    }

    private static double[][] afterTarget(Bands bands) {
        return IntStream.range(1, Bands.COLUMNS.size())
                .mapToObj(column -> IntStream.rangeClosed(2033, 2050)
                        .mapToDouble(year -> bands.at(year)[column])
                        .toArray())
                .toArray(double[][]::new);
    }
}
