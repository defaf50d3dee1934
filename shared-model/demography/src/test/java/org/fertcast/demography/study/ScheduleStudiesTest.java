package org.fertcast.demography.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Tests the reproductions of the papers by Schmertmann, de Beer and Ediev on age schedules of fertility. The expected
 * figures for real data come from independent programs.
 */
class ScheduleStudiesTest {
    private static final Release SIMULATED = SimulatedData.release(3, 30, 1);

    private final List<String> notes = new ArrayList<>();

    @Test
    void anEvenNumberOfWomenLeavesNoErrorInBirths() {
        Release flat = map(SIMULATED, population -> {
            Surface rates = population.rates();
            double[][] women = rates.toArray();
            Arrays.stream(women).forEach(row -> Arrays.fill(row, 1000));
            return Population.of(
                    population.code(),
                    new LexisTable(rates, null, new Surface(rates.firstYear(), rates.ages(), women)));
        });
        assertThat(run("ediev", flat).cells())
                .filteredOn(cell -> cell.table().equals("1") && !cell.row().equals("tfr-change"))
                .hasSize(13 * 8 + 12 * 4)
                .allMatch(cell -> cell.value() < 1e-9);
    }

    @Test
    void edievsHistogramsHoldEveryError() {
        StudyTable table = run("ediev", SIMULATED);
        double percent = table.cells().stream()
                .filter(cell -> cell.table().equals("histogram") && cell.row().equals("gamma exact/exact"))
                .mapToDouble(StudyTable.Cell::value)
                .sum();
        assertThat(percent).isCloseTo(100, within(1e-9));
        assertThat(table.find("1", "exact/exact", "ryder").orElseThrow().published())
                .isEqualTo(1.88);
    }

    @Test
    void edievNeedsExposures() {
        Release bare = map(SIMULATED, one -> Population.of(one.code(), LexisTable.ofRates(one.rates())));
        assertThatThrownBy(() -> run("ediev", bare))
                .isInstanceOf(SkippedException.class)
                .hasMessageContaining("exposure");
    }

    @Tag("slow")
    @Test
    void edievsTableOnRealData() {
        StudyTable table =
                run("ediev", map(RealData.release("hfd/2014-09-25"), one -> one.within(new Range(0, 2010), null)));
        List<String> models = List.of("transform-regression", "quadratic-spline", "gamma", "rectangular", "ryder");
        assertRow(table, "1", "exact/exact", models, 0.44, 0.46, 0.74, 1.55, 1.88);
        assertRow(table, "1", "exact/grand-average", models, 0.86, 0.86, 1.01, 1.77, 1.96);
        assertRow(table, "1", "grand-average/exact", models, 2.37, 2.51, 2.56, 2.84, 3.05);
    }

    @Test
    void deBeerRunsOnOtherPopulationsAndSaysSo() {
        StudyTable table = run("de-beer", SIMULATED);
        assertThat(notes).anyMatch(note -> note.contains("none of the paper's countries"));
        assertThat(value(table, "knots", "5", "searched-rmse")).isLessThanOrEqualTo(value(table, "knots", "5", "rmse"));
        assertThat(value(table, "2", "Average", "topals-ols")).isLessThan(value(table, "2", "Average", "topals"));
    }

    @Tag("slow")
    @Test
    void deBeersTableOnRealData() {
        StudyTable table = run("de-beer", RealData.release("other-sources/estat_demo_frate.tsv"));
        List<String> models =
                List.of("topals", "hadwiger", "beta", "gamma", "peristera-kostaki-single", "quadratic-spline");
        assertRow(table, "2", "Average", models, 2.82, 7.82, 3.70, 6.45, 3.57, 3.76);
    }

    @Test
    void schmertmannNamesItsSubstitutesAndCountsEveryModelSchedule() {
        Study study = Studies.get("schmertmann");
        StudyTable table = study.run(StudyRequest.of(study, SIMULATED, Map.of("samples", "10"), notes::add));
        assertThat(notes).anyMatch(note -> note.contains("for KOR71"));
        assertThat(table.cells().stream()
                        .filter(cell -> cell.table().equals("A1"))
                        .mapToDouble(StudyTable.Cell::value)
                        .sum())
                .isEqualTo(3822);
        assertThat(value(table, "correlation", "model schedules", "S-with-m")).isCloseTo(0.82, within(0.02));
        assertThat(value(table, "2", "ESA02 N=infinite", "ct-bias")).isCloseTo(0, within(1e-4));
    }

    @Test
    void schmertmannsTablesOnRealData() {
        StudyTable table = run("schmertmann", RealData.release("other-sources/idb_2002.csv"));
        List<String> models = List.of("quadratic-spline", "coale-trussell");
        assertRow(table, "1", "mean", models, 3.16, 4.71);
        assertRow(table, "1", "lower relative error", models.subList(0, 1), 150);
        // The expected RMSE of the quadratic spline is the paper's. The paper drew its own 200 random samples and
        // rounded the result to an integer, hence the tolerance.
        assertThat(value(table, "2", "ESA02 N=10", "qs-rmse")).isCloseTo(39, withinPercentage(10));
    }

    private StudyTable run(String id, Release release) {
        Study study = Studies.get(id);
        return study.run(StudyRequest.of(study, release, Map.of(), notes::add));
    }

    private static Release map(Release release, UnaryOperator<Population> change) {
        return new Release(release.populations().stream().map(change).toList());
    }

    private static double value(StudyTable table, String name, String row, String column) {
        return table.find(name, row, column).orElseThrow().value();
    }

    private static void assertRow(StudyTable table, String name, String row, List<String> columns, double... expected) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(value(table, name, row, columns.get(i)))
                    .as(columns.get(i))
                    .isCloseTo(expected[i], withinPercentage(5));
        }
    }
}
