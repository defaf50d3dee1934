package org.fertcast.demography.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.model.Schedules;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MomentModelTest {
    private static final Release RELEASE = SimulatedData.release(3, 30, 1);
    private static final Schedule OBSERVED =
            RELEASE.populations().get(0).schedule(RELEASE.populations().get(0).lastYear());
    private static final Basis BASIS = Basis.of(OBSERVED).with(RateRegression.of(RELEASE));

    @Property(seed = "1", tries = 200)
    void aScheduleHasTheMomentsAskedFor(
            @ForAll MomentModel model,
            @ForAll @DoubleRange(min = 0.8, max = 6) double tfr,
            @ForAll @DoubleRange(min = 26, max = 29) double mab,
            @ForAll @DoubleRange(min = 5, max = 6.5) double sdab) {
        Schedule built = model.build(new Moments(tfr, mab, sdab), BASIS);
        double tolerance = model == MomentModel.RECTANGULAR ? 0.02 : 1e-6;
        assertThat(built.tfr()).isCloseTo(tfr, within(1e-10));
        assertThat(built.mab()).isCloseTo(mab, within(tolerance));
        assertThat(built.sdab()).isCloseTo(sdab, within(tolerance));
    }

    @ParameterizedTest
    @EnumSource(names = {"TRANSFORM_OBSERVED", "BRASS_OBSERVED"})
    void aSchedulesOwnMomentsGiveItBack(MomentModel model) {
        assertThat(model.build(Moments.of(OBSERVED), BASIS).rates()).containsExactly(OBSERVED.rates(), within(1e-10));
    }

    @Test
    void aRefusalNamesTheModelsThatCanMeetTheMoments() {
        Moments lateAndNarrow = new Moments(0.9, 33.2, 4.1);
        Basis basis = Basis.of(new Range(12, 55), AgeDefinition.COMPLETED);

        assertThatThrownBy(() -> MomentModel.QUADRATIC_SPLINE.build(lateAndNarrow, basis))
                .hasMessageContaining("Models that can meet these moments: gamma");
        assertThat(MomentModel.GAMMA.build(lateAndNarrow, basis).sdab()).isCloseTo(4.1, within(0.001));
    }

    @Test
    void aLaterMeanAgeMovesTheScheduleLater() {
        Range ages = new Range(12, 55);
        double[] rates = new QuadraticSpline(0.1, 15, 27, 33).rates(ages, AgeDefinition.COMPLETED);
        Schedule early = Schedules.single(ages, AgeDefinition.COMPLETED, rates);
        double[] later = MomentModel.TRANSFORM_OBSERVED
                .build(new Moments(early.tfr(), early.mab() + 2, early.sdab()), Basis.of(early))
                .rates();
        assertThat(Arrays.copyOfRange(later, 2, 44)).containsExactly(Arrays.copyOf(rates, 42), within(1e-9));
    }

    @Test
    void rydersRatesHaveTheLeastNorm() {
        SimpleMatrix conditions = new SimpleMatrix(3, 8);
        for (int i = 0; i < 24; i++) {
            conditions.set(i / 8, i % 8, Math.pow(17.5 + 3 * (i % 8) - 29, Math.floorDiv(i, 8)));
        }
        SimpleMatrix expected = conditions.pseudoInverse().mult(new SimpleMatrix(new double[] {2, 0, 2 * 25}));
        double[] rates = Ryder.EIGHT.rates(new Moments(2, 29, 5), Basis.of(new Range(17, 38), AgeDefinition.COMPLETED));
        for (int i = 0; i < 8; i++) {
            assertThat(rates[3 * i]).isCloseTo(expected.get(i), within(1e-10));
        }
    }

    @Test
    void theRegressionKeepsTheTfrItIsGiven() {
        Moments own = Moments.of(OBSERVED);
        assertThat(RateRegression.of(RELEASE).predict(own.tfr(), own.mab()).tfr())
                .isCloseTo(own.tfr(), within(0.02));
    }

    @ParameterizedTest
    @CsvSource({
        "gamma, -1, 30, 5, must be above 0",
        "gamma, 2, 30, NaN, must be above 0",
        "gamma, 2, 60, 5, within the ages",
        "gamma, 2, 20, 18, standard deviation above",
        "gamma, 20, 30, 3, impossible rate",
        "quadratic-spline, 2, 18, 7, the nearest it has",
        "rectangular, 2, 20, 6, beyond the ages",
        "ryder, 2, 32, 4.5, negative rate",
        "brass-observed, 2, 30, 5, needs data",
        "hadwiger, 2, 30, 5, Those that do",
    })
    void theImpossibleIsRefusedWithItsReason(String model, double tfr, double mab, double sdab, String reason) {
        Basis basis = Basis.of(new Range(12, 55), AgeDefinition.COMPLETED);
        assertThatThrownBy(() -> MomentModel.of(model).build(new Moments(tfr, mab, sdab), basis))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }
}
