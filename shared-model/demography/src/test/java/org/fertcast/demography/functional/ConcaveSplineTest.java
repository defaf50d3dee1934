package org.fertcast.demography.functional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConcaveSplineTest {
    private static final int[] AGES = IntStream.range(0, 35).toArray();

    @Test
    void aLogQuadraticScheduleComesBackDespiteOneWildAge() {
        double[] bell =
                Arrays.stream(AGES).mapToDouble(x -> Fixtures.bell(15 + x)).toArray();
        double[] spoilt = bell.clone();
        spoilt[20] /= 5;

        assertThat(ConcaveSpline.smooth(bell)).containsExactly(bell, within(1e-10));
        assertThat(ConcaveSpline.smooth(spoilt)).containsExactly(bell, within(1e-3));
    }

    /**
     * The concave curve with the least absolute deviations from the log rates need not be unique, so only the sums of
     * deviations are compared. The rates are rounded to create ties, which make the linear programme degenerate.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void reachesTheOptimumOfAGeneralSolverAndIsConcave(int seed) {
        Random random = new Random(seed);
        double[] rates = Arrays.stream(AGES)
                .mapToDouble(x ->
                        Math.ceil(500 * Fixtures.bell(15 + x) * Math.exp(0.04 * seed * random.nextGaussian())) / 500)
                .toArray();
        double[] logs = Arrays.stream(rates).map(Math::log).toArray();

        double[] fitted =
                Arrays.stream(ConcaveSpline.smooth(rates)).map(Math::log).toArray();

        assertThat(Arrays.stream(Vectors.difference(logs, fitted))
                        .map(Math::abs)
                        .sum())
                .isCloseTo(leastAbsoluteDeviations(logs), within(1e-6));
        for (int x = 2; x < fitted.length; x++) {
            assertThat(fitted[x] - 2 * fitted[x - 1] + fitted[x - 2]).isLessThan(1e-9);
        }
    }

    @Test
    void agesWithNoBirthsContinueTheCurveDownwards() {
        double[] smooth = ConcaveSpline.smooth(new double[] {0, 0.01, 0.02, 0, 0.08, 0.16, 0});

        assertThat(smooth).containsExactly(new double[] {0.005, 0.01, 0.02, 0.04, 0.08, 0.16, 0.16}, within(1e-12));
        assertThat(ConcaveSpline.smooth(new double[] {0, 0.1, 0})).containsExactly(0, 0.1, 0);
    }

    /**
     * Returns the least sum of absolute deviations that a general linear programming solver finds. Each free variable
     * is written as the difference of two non-negative variables.
     */
    private static double leastAbsoluteDeviations(double[] y) {
        int[] knots = ConcaveSpline.knots(AGES);
        int width = knots.length + 3;
        double[] costs = new double[width + 2 * y.length];
        Arrays.fill(costs, width, costs.length, 1);
        List<LinearConstraint> rows = new ArrayList<>();
        for (int x : AGES) {
            double[] row = Arrays.copyOf(ConcaveSpline.basis(x, knots), costs.length);
            row[width - 2] = -row[0];
            row[width - 1] = -row[1];
            row[width + 2 * x] = 1;
            row[width + 2 * x + 1] = -1;
            rows.add(new LinearConstraint(row, Relationship.EQ, y[x]));
        }
        return new SimplexSolver(1e-9, 10, 1e-12)
                .optimize(
                        new LinearObjectiveFunction(costs, 0),
                        new LinearConstraintSet(rows),
                        new NonNegativeConstraint(true))
                .getValue();
    }
}
