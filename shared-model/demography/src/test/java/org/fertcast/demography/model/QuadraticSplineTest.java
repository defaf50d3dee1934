package org.fertcast.demography.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Schedule;
import org.junit.jupiter.api.Test;

class QuadraticSplineTest {
    @Test
    void hasTheKnotsAndCoefficientsOfThePapersExample() {
        // The expected values are for the example in Schmertmann (2003), the Netherlands in 2001. They solve that
        // paper's equation 6 as a linear system, for the rounded ages that it prints.
        QuadraticSpline curve = new QuadraticSpline(1, 15.6, 32.4, 36.6);
        assertThat(curve.knots()).containsExactly(new double[] {15.6, 26.856, 32.4, 34.5, 42.9}, within(1e-9));
        assertThat(curve.coefficients())
                .containsExactly(new double[] {.005288, -.016025, -.030206, .050391, -.008398}, within(1e-6));
    }

    @Property(seed = "1", tries = 100)
    void meetsItsFiveConditionsAndItsIntegral(
            @ForAll @DoubleRange(min = 0, max = 18) double alpha,
            @ForAll @DoubleRange(min = 19, max = 40) double peak,
            @ForAll @DoubleRange(min = 1, max = 25) double fall) {
        QuadraticSpline curve = new QuadraticSpline(0.2, alpha, peak, peak + fall);
        assertThat(curve.rate(peak)).isCloseTo(0.2, within(1e-10));
        assertThat(curve.rate(peak + 1e-4)).isCloseTo(0.2, within(1e-7));
        assertThat(curve.rate(peak + fall)).isCloseTo(0.1, within(1e-10));
        assertThat(curve.rate(curve.beta() - 1e-4)).isCloseTo(0, within(1e-7));
        double integral = IntStream.range(0, 8000)
                .mapToDouble(i -> curve.rate((i + 0.5) / 100) / 100)
                .sum();
        assertThat(curve.tfr()).isCloseTo(integral, within(1e-5));
    }

    @Test
    void refusesAgesOutOfOrder() {
        assertThatThrownBy(() -> new QuadraticSpline(0.1, 15, 30, 29))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("alpha < P < H");
    }

    @Test
    void recoversKnownParametersFromFiveYearGroups() {
        double[] single = new QuadraticSpline(0.13, 14.2, 29.3, 35.4).rates(new Range(15, 49), AgeDefinition.COMPLETED);
        double[] grouped = IntStream.range(0, 7)
                .mapToDouble(g -> Arrays.stream(single, 5 * g, 5 * g + 5).sum() / 5)
                .toArray();
        ScheduleFit fit = QuadraticSpline.fit(Schedule.of(AgeGroups.even(15, 5, 7), grouped));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.fitted().rates()).containsExactly(single, within(1e-7));
        assertThat(fit.parameter("alpha")).isCloseTo(14.2, within(1e-3));
        assertThat(fit.parameter("S")).isCloseTo(4.25, within(1e-3));
    }
}
