package org.fertcast.demography.driven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.Knots;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;

/**
 * Checks that computing the fertility schedules of many parameter vectors at once equals computing each alone, also for
 * parameters beyond their bounds.
 */
class CurvesTest {
    private static final int POINTS = 200;
    private static final double[] BELL =
            new Range(12, 55).stream().mapToDouble(Fixtures::bell).toArray();

    @Test
    void theSpline() {
        assertAgrees(new SplineCurve(12.5), new double[] {-2, 14, 29, 1.8}, new double[] {2, 16, 16, 2});
    }

    @Test
    void theRatiosToATarget() {
        DrivenCurve curve = RatioCurve.of(Schedule.of(AgeGroups.single(12, 55), BELL), Knots.PROJECTING);
        assertAgrees(curve, Vectors.filled(6, 0.5), Vectors.filled(6, 1.5));
    }

    @Test
    void theShiftedSchedule() {
        assertAgrees(
                new ShiftedCurve(ShiftedCurve.parameters(BELL), 12.5), new double[] {0.5, 30}, new double[] {3, 10});
    }

    private static void assertAgrees(DrivenCurve curve, double[] centres, double[] reaches) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] drivers = new double[centres.length][];
        Arrays.setAll(
                drivers,
                k -> random.doubles(POINTS, centres[k] - reaches[k], centres[k] + reaches[k])
                        .toArray());
        double[][] all = new double[BELL.length][];
        Arrays.setAll(all, x -> Vectors.filled(POINTS, 9));
        curve.atPoints(drivers, all);
        Floor.keepingTotals(all);
        for (int point = 0; point < POINTS; point++) {
            double[] one = new double[BELL.length];
            curve.rates(column(drivers, point), one);
            double total = Arrays.stream(one).sum();
            Floor.keepingTotal(one);
            assertThat(column(all, point)).containsExactly(one, within(1e-9));
            assertThat(Arrays.stream(one).min().orElseThrow()).isNotNegative();
            assertThat(Arrays.stream(one).sum()).isCloseTo(Math.max(0, total), within(1e-9));
        }
    }

    private static double[] column(double[][] matrix, int column) {
        return Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray();
    }
}
