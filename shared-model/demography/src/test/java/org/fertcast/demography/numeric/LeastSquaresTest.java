package org.fertcast.demography.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
    private static final LeastSquares.Residuals ROSENBROCK = (point, residuals) -> {
        residuals[0] = 10 * (point[1] - point[0] * point[0]);
        residuals[1] = 1 - point[0];
    };

    @Test
    void followsACurvedValley() {
        LeastSquares.Solution solution = new LeastSquares(ROSENBROCK, 2, new double[] {-5, -5}, new double[] {5, 5})
                .solve(new double[] {-1.2, 1});
        assertThat(solution.converged()).isTrue();
        assertThat(solution.point()).containsExactly(new double[] {1, 1}, within(1e-6));
    }

    @Test
    void findsTheMinimumOnABound() {
        LeastSquares.Solution solution = new LeastSquares(ROSENBROCK, 2, new double[] {-5, -5}, new double[] {0.5, 5})
                .solve(new double[] {9, 1});
        assertThat(solution.point()).containsExactly(new double[] {0.5, 0.25}, within(1e-5));
        assertThat(solution.sumOfSquares()).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void takesTheBestOfSeveralStarts() {
        LeastSquares.Residuals twoWells = (point, residuals) -> {
            residuals[0] = point[0] * point[0] - 4;
            residuals[1] = 0.1 * (point[0] - 2);
        };
        LeastSquares search = new LeastSquares(twoWells, 2, new double[] {-9}, new double[] {9});
        assertThat(search.solve(new double[] {-3}).point()[0]).isNegative();
        assertThat(search.solve(List.of(new double[] {-3}, new double[] {3})).point()[0])
                .isCloseTo(2, within(1e-6));
    }

    @Test
    void saysWhenTheFunctionIsUndefined() {
        LeastSquares.Solution solution = new LeastSquares(
                        (point, residuals) -> residuals[0] = Math.log(point[0]), 1, new double[] {-9}, new double[] {9})
                .solve(new double[] {-1});
        assertThat(solution.converged()).isFalse();
        assertThat(solution.sumOfSquares()).isInfinite();
    }
}
