package org.fertcast.demography.credible;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.Places;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every method on seeded, simulated populations of 10 to 10 million women, with 3 to 80 years of data and a TFR of
 * 0.7 to 8. Each forecast must be demographically possible and internally consistent, unless the method skips the
 * population. {@code -Dfertcast.test.cases=N} runs more cases.
 */
@Tag("slow")
class PossibleResultsTest {
    private static final int CASES = Integer.getInteger("fertcast.test.cases", 6);
    private static final int ORIGIN = 2020;
    private static final int PATHS = 400;

    /** Further populations, for the methods that learn from other populations. */
    private static final Release OTHERS = SimulatedData.release(2, 71, 1);

    /** Settings that make the slow methods run quickly, by setting name. */
    private static final Map<String, String> SMALL =
            Map.of("chains", "1", "warmup", "20", "draws", "20", "doublings", "0", "starts", "1", "depth", "3");

    static Stream<Named<Method>> methods() {
        return Methods.all().stream().map(method -> Named.of(method.id(), method));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyResultIsPossibleAndConsistentOrASkipWithAReason(Method method) {
        Map<String, String> settings = method.settings().stream()
                .map(Setting::name)
                .filter(name -> method.isSlow() && SMALL.containsKey(name))
                .collect(Collectors.toMap(name -> name, SMALL::get));
        Specification specification = Specification.of(method, settings, null, null, 1);
        int cases = method.isSlow() ? Math.max(1, CASES / 12) : CASES;
        for (int i = 0; i < cases; i++) {
            UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(
                    new Digest().add(method.id()).add(i).seed());
            // The sizes of the simulated populations are spread evenly on a log scale.
            double women = Math.pow(10, 1 + 6 * (i + random.nextDouble()) / cases);
            int years = (int) Math.round(3 * Math.pow(80 / 3.0, Math.sqrt(random.nextDouble())));
            double tfr = 0.7 * Math.pow(8 / 0.7, random.nextDouble());
            String name = "case %d: %.0f women, %d years, TFR %.2f".formatted(i, women, years, tfr);
            Fitting fitting =
                    new Fitting(new Release(List.of(population(women, years, tfr, random))), OTHERS, new Memo());
            try {
                assertSound(Projector.project(fitting.fit(specification, "A", ORIGIN), 30), name);
            } catch (SkippedException skip) {
                assertThat(skip.getMessage()).as(name).contains(method.id()).endsWith(".");
            }
        }
    }

    /**
     * Simulates a population whose TFR follows a bounded random walk, and whose births come a little later each year.
     */
    private static Population population(double women, int years, double tfr, UniformRandomProvider random) {
        double[] levels = new double[years];
        double trend = 0.03 * (random.nextDouble() - 0.5);
        Arrays.setAll(
                levels,
                back -> back == 0
                        ? tfr
                        : Math.max(
                                0.7,
                                Math.min(8, levels[back - 1] * Math.exp(trend + 0.08 * (random.nextDouble() - 0.5)))));
        double growth = 0.04 * (random.nextDouble() - 0.5);
        return Places.counted(
                new Range(ORIGIN - years + 1, ORIGIN),
                (year, age) -> women / 35 * Math.exp(growth * (year - age - ORIGIN + 32)),
                (year, age) -> levels[ORIGIN - (int) year] / 1.8 * Fixtures.bell(age + 0.04 * (ORIGIN - year)),
                random.nextLong());
    }

    private static void assertSound(Forecast forecast, String name) {
        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        Bands mab = forecast.bands(Measure.MAB).orElseThrow();
        Bands births = forecast.bands(Measure.BIRTHS).orElseThrow();
        double[][] point = forecast.central(Measure.ASFR);
        double[][] byAge = forecast.central(Measure.BIRTHS_BY_AGE);
        List<double[]> paths = forecast.paths(PATHS).map(Indicators::tfrs).toList();
        for (int h : new int[] {0, 9, 29}) {
            String where = name + ", horizon " + (h + 1);
            double[] band = tfr.at(ORIGIN + h + 1);
            assertThat(Arrays.stream(band)).as(where).allMatch(value -> value >= 0 && value <= 12.001);
            assertThat(Arrays.stream(point[h])).as(where).allMatch(rate -> rate >= 0 && rate <= 1);
            assertThat(Arrays.stream(mab.at(ORIGIN + h + 1)))
                    .as(where)
                    .allMatch(age -> band[0] == 0 || (age >= 15 && age <= 50));
            assertThat(Arrays.stream(births.at(ORIGIN + h + 1)))
                    .as(where)
                    .allMatch(count -> count >= 0 && Double.isFinite(count));
            assertThat(band[0]).as(where).isCloseTo(Indicators.tfr(point[h]), within(1e-9));
            assertThat(births.at(ORIGIN + h + 1)[0]).as(where).isCloseTo(Indicators.tfr(byAge[h]), within(1e-3));
            double[] totals = paths.stream().mapToDouble(path -> path[h]).toArray();
            double width = band[8] - band[1];
            assertThat(SampleQuantiles.of(totals, 0.5))
                    .as("median, " + where)
                    .isCloseTo(band[0], within(0.2 * width + 0.05));
            assertThat(SampleQuantiles.of(totals, 0.1))
                    .as("lo80, " + where)
                    .isCloseTo(band[3], within(0.15 * width + 1e-6));
            assertThat(SampleQuantiles.of(totals, 0.9))
                    .as("hi80, " + where)
                    .isCloseTo(band[6], within(0.15 * width + 1e-6));
        }
    }
}
