package org.fertcast.demography.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RelationalModelsTest {
    private static final Schedule STANDARD = Samples.bell(29);
    private static final double[] RATIOS = {0.5, 0.9, 1.3, 1.1, 0.8, 0.6};

    @Test
    void theRatioSplineIsLinearBetweenKnotsAndFlatBeyond() {
        assertThat(Knots.of(16, 18).interpolate(new double[] {1, 2}, new Range(15, 19)))
                .containsExactly(1, 1, 1.5, 2, 2);
    }

    @ParameterizedTest
    @EnumSource
    void everyTopalsEstimatorRecoversTheRatios(Topals.Estimator estimator) {
        Schedule schedule = Topals.apply(STANDARD, Knots.SMOOTHING, RATIOS);
        assertThat(Topals.ratios(Topals.fit(schedule, STANDARD, Knots.SMOOTHING, estimator)))
                .containsExactly(RATIOS, within(1e-8));
    }

    @Test
    void topalsPassesThroughTheKnotsAndLeastSquaresFitsBetter() {
        Schedule later = Samples.bell(32);
        ScheduleFit through = Samples.fit("topals", later, 1);
        assertThat(through.fitted().rates()[24 - 15]).isCloseTo(later.rates()[24 - 15], within(1e-15));
        assertThat(Samples.fit("topals", later, 1, "estimator", "ols").rmse()).isLessThan(through.rmse());
        assertThatThrownBy(() -> Samples.fit("topals", Samples.grouped(later.rates()), 1, "estimator", "knots"))
                .isInstanceOf(SkippedException.class);
    }

    @Test
    void theKnotSearchAgreesWithTryingEveryPair() {
        Schedule later = Samples.bell(32);
        Knots best = IntStream.rangeClosed(16, 48)
                .boxed()
                .flatMap(a -> IntStream.rangeClosed(a + 1, 49).mapToObj(b -> Knots.of(15, a, b)))
                .min(Comparator.comparingDouble(knots -> Topals.fit(later, STANDARD, knots, Topals.Estimator.KNOTS)
                        .rmse()))
                .orElseThrow();
        assertThat(new KnotSearch(Samples.AGES).add(later, STANDARD).best(15, 2))
                .isEqualTo(best);
    }

    @Test
    void poissonTopalsKeepsTheBirthsAndItsErrorsMatchTheSamplingSpread() {
        Well19937c random = new Well19937c(1);
        SummaryStatistics estimates = new SummaryStatistics();
        SummaryStatistics errors = new SummaryStatistics();
        for (int sample = 0; sample < 200; sample++) {
            double[] rates = Arrays.stream(STANDARD.rates())
                    .map(rate -> new PoissonDistribution(random, 500 * rate, 1e-12, 1000).sample() / 500.0)
                    .toArray();
            ScheduleFit fit = Samples.fit("topals-poisson", Samples.single(rates), 500);
            assertThat(fit.parameter("TFR")).isCloseTo(Arrays.stream(rates).sum(), within(1e-7));
            estimates.addValue(fit.parameter("log_ratio_29"));
            errors.addValue(fit.parameter("se_29"));
        }
        // The spread of the estimates must match their reported standard error. A standard deviation estimated from 200
        // samples is accurate to about 5%, and the tolerance is three times that.
        assertThat(estimates.getStandardDeviation() / errors.getMean()).isBetween(0.85, 1.15);
        assertThat(estimates.getMean()).isCloseTo(0, within(0.02));
    }

    @Test
    void poissonTopalsTakesASingleBirthAndNeedsExposures() {
        double[] rates = new double[35];
        rates[10] = 0.2;
        assertThat(Samples.fit("topals-poisson", Samples.single(rates), 5).parameter("TFR"))
                .isCloseTo(0.2, within(1e-7));
        assertThatThrownBy(() -> Samples.fit("topals-poisson", STANDARD, Double.NaN))
                .hasMessageContaining("exposures");
    }

    @ParameterizedTest
    @EnumSource
    void everyBrassEstimatorRecoversAGompertzRelation(Brass.Estimator estimator) {
        double[] standard = STANDARD.rates();
        double[] rates = new double[standard.length];
        double cumulated = 0;
        double previous = 0;
        for (int x = 0; x < rates.length; x++) {
            cumulated += standard[x] / STANDARD.tfr();
            double share = x == 34 ? 1 : Math.exp(-Math.exp(0.2 + 1.1 * Math.log(-Math.log(cumulated))));
            rates[x] = 2 * (share - previous);
            previous = share;
        }
        ScheduleFit fit = Brass.fit(Samples.single(rates), STANDARD, estimator, true);
        double tolerance = estimator == Brass.Estimator.ZENG ? 0.05 : 1e-6;
        assertThat(fit.parameter("alpha")).isCloseTo(-0.2, within(tolerance));
        assertThat(fit.parameter("beta")).isCloseTo(1.1, within(tolerance));
        assertThat(fit.fitted().tfr()).isCloseTo(2, within(1e-12));
    }
}
