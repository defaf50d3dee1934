package org.fertcast.demography.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fertcast.demography.evidence.Countries.LAST;
import static org.fertcast.demography.evidence.Countries.country;
import static org.fertcast.demography.evidence.Countries.current;
import static org.fertcast.demography.evidence.Countries.paths;
import static org.fertcast.demography.evidence.Countries.release;
import static org.fertcast.demography.evidence.Countries.swinging;
import static org.fertcast.demography.evidence.Countries.yearly;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.SharedShocks;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.junit.jupiter.api.Test;

/**
 * Checks that path k is one future in all populations, and that each keeps its distribution. The data are simulated.
 */
class JointPathsTest {
    private static final IntToDoubleFunction SWINGS = swinging(1.6, 4);
    private static final Population A = country("A", LAST, 1e6, SWINGS);
    private static final Release DATA = release(
            Map.of(), A, country("B", LAST, 1e6, JointPathsTest::lower), country("C", LAST, 1e6, swinging(1.7, 5)));

    @Test
    void populationsThatMovedTogetherGoOnDoingSo() {
        double[] a = paths(current(DATA, "A", 30), 400, 2035)[0];
        double[] b = paths(current(DATA, "B", 30), 400, 2035)[0];
        double[] c = paths(current(DATA, "C", 30), 400, 2035)[0];
        assertThat(correlation(a, b)).isGreaterThan(0.95);
        assertThat(IntStream.range(0, 400).filter(k -> b[k] > a[k]).count()).isLessThan(60);
        assertThat(correlation(a, c)).isBetween(-0.1, 0.75);
    }

    @Test
    void shocksBelongToCalendarYearsWhateverTheOrigin() {
        Release data = release(
                Map.of("B", yearly(Total.Kind.TFR, LAST, JointPathsTest::lower)),
                A,
                country("B", LAST - 7, 1e6, JointPathsTest::lower));
        double[][] a = paths(current(data, "A", 30), 300, LAST + 1, LAST + 12);
        double[][] b = paths(current(data, "B", 30), 300, LAST + 1, LAST + 12);
        assertThat(correlation(a[0], b[0])).isGreaterThan(0.85);
        assertThat(correlation(a[1], b[1])).isGreaterThan(0.9);
    }

    @Test
    void sharedShocksLeaveThePopulationsOwnDistributionAsItIs() {
        Forecast joint = current(DATA, "A", 30);
        PredictiveDistribution own = joint.distribution();
        Forecast apart = new Forecast(
                joint.provenance(),
                joint.definition(),
                Distributions.read(own.family(), own.frame(), own.parameters().without(SharedShocks.PART)),
                joint.jumpOff(),
                joint.totals());
        assertThat(SharedShocks.areIn(joint)).isTrue();
        assertThat(SharedShocks.areIn(apart)).isFalse();
        double[][] shared = paths(joint, 4000, LAST + 1, LAST + 2, LAST + 15);
        double[][] independent = paths(apart, 4000, LAST + 1, LAST + 2, LAST + 15);
        for (int i = 0; i < shared.length; i++) {
            assertThat(Math.sqrt(StatUtils.variance(shared[i]) / StatUtils.variance(independent[i])))
                    .isCloseTo(1, within(0.07));
            assertThat(correlation(shared[0], shared[i]))
                    .isCloseTo(correlation(independent[0], independent[i]), within(0.08));
        }
    }

    @Test
    void anotherSeedOrGeneratorGivesOtherFutures() {
        Forecast forecast = current(DATA, "A", 30);
        Specification reseeded = Specification.of(Methods.preferred(), Map.of(), null, null, 99);
        double[] usual = paths(forecast, 600, 2035)[0];
        double[] other = paths(new Forecaster(DATA).forecast(new Job(reseeded, "A", LAST), 30), 600, 2035)[0];
        PredictiveDistribution.Sampler sampler =
                forecast.distribution().sampler(RandomSource.XO_RO_SHI_RO_128_PP.create(3L));
        double[][] rates = forecast.distribution().frame().newArray();
        double[] own = new double[600];
        Arrays.setAll(own, path -> {
            sampler.next(rates);
            return Indicators.tfr(rates[2035 - LAST - 1]);
        });
        assertThat(correlation(usual, other)).isCloseTo(0, within(0.2));
        assertThat(correlation(usual, own)).isCloseTo(0, within(0.2));
    }

    private static double lower(int year) {
        return 0.95 * SWINGS.applyAsDouble(year);
    }

    private static double correlation(double[] one, double[] other) {
        return new PearsonsCorrelation().correlation(one, other);
    }
}
