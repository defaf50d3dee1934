package org.fertcast.demography.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests what every model of fertility rates by age in {@code Models.all()} must do. */
@ParameterizedClass
@MethodSource("ids")
class ModelContractTest {
    private static final double[] USUAL =
            new QuadraticSpline(0.12, 14, 29, 36).rates(Samples.AGES, AgeDefinition.COMPLETED);

    private final String id;

    ModelContractTest(String id) {
        this.id = id;
    }

    static Stream<String> ids() {
        return Models.all().stream().map(ScheduleModel::id);
    }

    @Test
    void reportsTheErrorsOfItsFittedRates() {
        ScheduleFit fit = Samples.fit(id, Samples.single(USUAL), 1e4);
        double[] errors = Vectors.difference(fit.fitted().rates(), USUAL);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.rmse()).isCloseTo(Math.sqrt(Vectors.dot(errors, errors) / 35), within(1e-12));
        assertThat(fit.relativeError())
                .isCloseTo(
                        100
                                * Arrays.stream(errors).map(Math::abs).sum()
                                / Arrays.stream(USUAL).sum(),
                        within(1e-9))
                .isLessThan(12);
    }

    @Test
    void turnsFiveYearGroupsIntoSingleAges() {
        ScheduleFit fit = Samples.fit(id, Samples.grouped(USUAL), 1e4);
        assertThat(fit.fitted().rates()).containsExactly(USUAL, within(0.015));
    }

    @Test
    void leavesMissingRatesOut() {
        double[] rates = USUAL.clone();
        rates[0] = Double.NaN;
        rates[34] = Double.NaN;
        assertThat(Samples.fit(id, Samples.single(rates), 1e4).fitted().rates()).containsExactly(USUAL, within(0.015));
    }

    @Test
    void skipsAScheduleWithoutBirths() {
        assertThatThrownBy(() -> Samples.fit(id, Samples.single(new double[35]), 1e4))
                .isInstanceOf(SkippedException.class);
    }

    @Test
    void givesSoundRatesForTinySamples() {
        Random random = new Random(1);
        for (int sample = 0; sample < 30; sample++) {
            double[] rates = Arrays.stream(USUAL)
                    .map(rate ->
                            (double) random.doubles(10).filter(u -> u < rate).count() / 10)
                    .toArray();
            ScheduleFit fit = Samples.fit(id, sample % 2 == 0 ? Samples.single(rates) : Samples.grouped(rates), 10);
            assertThat(Arrays.stream(fit.fitted().rates()).boxed()).allMatch(rate -> rate >= 0 && rate < 1);
            assertThat(fit.parameters().values()).allMatch(Double::isFinite);
        }
    }
}
