package org.fertcast.demography.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.table.Row;
import org.junit.jupiter.api.Test;

class ScenarioTest {
    private static final Release RELEASE = SimulatedData.release(3, 60, 5);
    private static final Population OWN = RELEASE.populations().get(0);
    private static final Population OTHER = RELEASE.populations().get(1);
    private static final int ORIGIN = OWN.lastYear();
    private static final Schedule LAST = OWN.schedule(ORIGIN);

    private static List<Row> run(Object assumption, Variants variants, Women women) {
        Scenario scenario = new Scenario(
                "test",
                OWN.code(),
                null,
                null,
                assumption instanceof MomentPaths paths ? paths : null,
                assumption instanceof TopalsRatios ratios ? ratios : null,
                assumption instanceof Convergence target ? target : null,
                assumption instanceof SplinePaths paths ? paths : null,
                variants,
                women);
        return ScenarioResult.of(scenario, RELEASE, null).table().rows().toList();
    }

    private static List<Row> run(Object assumption) {
        return run(assumption, null, null);
    }

    private static double[] values(List<Row> rows, String variant, String measure, int horizon) {
        return rows.stream()
                .map(Row::cells)
                .filter(cells -> cells.get(2).equals(variant)
                        && cells.get(4).equals(measure)
                        && cells.get(5).equals(ORIGIN + horizon))
                .mapToDouble(cells -> (Double) cells.get(7))
                .toArray();
    }

    private static double total(List<Row> rows, String measure, int horizon) {
        return values(rows, "main", measure, horizon)[0];
    }

    @Test
    void withNoAssumptionTheRatesStay() {
        assertThat(values(run(null), "main", "asfr", 30)).containsExactly(LAST.rates(), within(1e-6));
    }

    @Test
    void momentsFollowTheirPathsAndThenStay() {
        List<Row> rows =
                run(new MomentPaths(null, Map.of(ORIGIN + 10, 2.1), Map.of(ORIGIN + 20, LAST.mab() + 2), null));

        assertThat(total(rows, "tfr", 5)).isCloseTo((LAST.tfr() + 2.1) / 2, within(1e-9));
        assertThat(total(rows, "tfr", 25)).isCloseTo(2.1, within(1e-9));
        assertThat(total(rows, "mab", 10)).isCloseTo(LAST.mab() + 1, within(1e-3));
    }

    @Test
    void ratiosScaleTheStandardAtTheKnots() {
        List<Row> rows = run(new TopalsRatios(ORIGIN + 10, List.of(0.5, 1.5), List.of(20, 40), List.of(OTHER.code())));

        double[] reached = values(rows, "main", "asfr", 10);
        int first = LAST.ages().firstAge();
        assertThat(reached[20 - first]).isCloseTo(0.5 * OTHER.rates().atAge(ORIGIN, 20), within(1e-12));
        assertThat(reached[35 - first]).isCloseTo(1.25 * OTHER.rates().atAge(ORIGIN, 35), within(1e-12));
    }

    @Test
    void convergenceClosesTheGapByAYearOrByAShare() {
        double target = OTHER.schedule(1960).tfr();

        assertThat(values(run(new Convergence(OTHER.code(), 1960, null, ORIGIN + 8, null)), "main", "asfr", 8))
                .containsExactly(OTHER.rates().row(1960), within(1e-12));
        assertThat(total(run(new Convergence(OTHER.code(), 1960, null, null, 0.5)), "tfr", 2))
                .isCloseTo(target + (LAST.tfr() - target) / 4, within(1e-12));
    }

    @Test
    void aCohortsScheduleKeepsItsCompletedFertility() {
        double completed = IntStream.rangeClosed(12, 54)
                .mapToDouble(age ->
                        (OTHER.rates().atAge(1950 + age, age) + OTHER.rates().atAge(1951 + age, age)) / 2)
                .sum();

        assertThat(total(run(new Convergence(OTHER.code(), null, 1950, ORIGIN + 1, null)), "tfr", 1))
                .isCloseTo(completed, within(0.002));
    }

    @Test
    void theSplinesAgesAreFoundAgainInItsRates() {
        List<Row> rows = run(new SplinePaths(Map.of(ORIGIN + 15, 33.0), Map.of(ORIGIN + 15, 39.0), null, null));

        QuadraticSpline refitted =
                QuadraticSpline.of(QuadraticSpline.fit(Schedule.of(LAST.ages(), values(rows, "main", "asfr", 15))));
        assertThat(refitted.peak()).isCloseTo(33, within(0.01));
        assertThat(refitted.half()).isCloseTo(39, within(0.01));
        assertThat(total(rows, "tfr", 15)).isCloseTo(LAST.tfr(), within(1e-9));
    }

    @Test
    void variantsDifferInLevelAlone() {
        List<Row> rows = run(null, new Variants(null, null, Map.of(ORIGIN + 15, 3.0)), null);

        assertThat(values(rows, "low", "tfr", 20)[0]).isCloseTo(LAST.tfr() - 0.5, within(1e-9));
        assertThat(values(rows, "high", "tfr", 20)[0]).isCloseTo(3, within(1e-9));
        assertThat(values(rows, "high", "mab", 20)[0]).isCloseTo(total(rows, "mab", 20), within(1e-9));
    }

    @Test
    void birthsAreRatesTimesTheGivenWomenForAsLongAsThoseAreGiven() {
        List<Row> rows = run(null, null, new Women(15, 5, Map.of(ORIGIN + 1, Collections.nCopies(7, 5000.0))));

        assertThat(total(rows, "births", 1)).isCloseTo(1000 * LAST.tfr(), within(1e-6));
        assertThat(values(rows, "main", "births", 2)).isEmpty();
    }

    @Test
    void whatCannotHoldIsRefusedWithTheReason() {
        assertThatThrownBy(() -> run(new MomentPaths(null, Map.of(ORIGIN, 2.0), null, null)))
                .hasMessageContaining("after the origin");
        assertThatThrownBy(() -> run(new MomentPaths(null, null, Map.of(ORIGIN + 1, 70.0), null)))
                .hasMessageContaining("In " + (ORIGIN + 1));
        assertThatThrownBy(() -> run(new SplinePaths(Map.of(ORIGIN + 1, 45.0), null, null, null)))
                .hasMessageContaining("must rise");
        assertThatThrownBy(() -> run(new TopalsRatios(ORIGIN + 1, List.of(1.0), null, null)))
                .hasMessageContaining("each of the knots");
        assertThatThrownBy(() -> run(new TopalsRatios(ORIGIN + 1, List.of(99.0), List.of(30), null)))
                .hasMessageContaining("outside 0 to 1");
        assertThatThrownBy(() -> run(new Convergence(null, null, ORIGIN - 20, ORIGIN + 1, null)))
                .hasMessageContaining("must have been observed");
        assertThatThrownBy(() -> run(null, new Variants(null, Map.of(ORIGIN + 1, 5.0), null), null))
                .hasMessageContaining("low variant");
    }
}
