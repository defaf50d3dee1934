package org.fertcast.demography.functional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;

class DecompositionTest {
    private static final double[] EARLY = {0.6, 0.8, 0, 0};
    private static final double[] LATE = {0, 0, 0.8, -0.6};

    @Test
    void recoversTwoPatternsAndNoMore() {
        double[][] curves = curves();

        Decomposition parts = Decomposition.classical(curves, 6);

        assertThat(parts.components().length).isEqualTo(2);
        assertThat(Math.abs(Vectors.dot(parts.components()[0], EARLY))).isCloseTo(1, within(0.01));
        assertThat(parts.fitted(17)).containsExactly(curves[17], within(1e-10));
        assertThat(Arrays.stream(parts.shares()).sum()).isCloseTo(1, within(1e-10));
    }

    @Test
    void weightsMakeTheRecentPatternTheFirst() {
        assertThat(Decomposition.weighted(curves(), 1, 0.2).components()[0]).containsExactly(LATE, within(0.01));
    }

    @Test
    void theMedianBalancesTheDirectionsToAllCurves() {
        double[][] curves = curves();
        double[] pull = new double[4];

        for (double[] offset : Decomposition.centred(curves, OutlyingYears.median(curves))) {
            Vectors.addScaled(pull, 1 / Math.sqrt(Vectors.dot(offset, offset)), offset);
        }

        assertThat(pull).containsExactly(new double[4], within(1e-4));
    }

    @Test
    void aWeightMustWinClearlyUnlessTheMarginIsZero() {
        double[] usual = {5, 5, 5, 5};
        double[] erratic = {0, 8, 0, 8};
        double[] steady = {4.5, 4.4, 4.6, 4.5};

        assertThat(WeightValidation.choose(new double[][] {erratic, usual, steady}, 3))
                .isEqualTo(2);
        assertThat(WeightValidation.choose(new double[][] {erratic, usual, steady}, 0))
                .isZero();
        assertThat(WeightValidation.choose(new double[][] {erratic, usual, erratic}, 3))
                .isEqualTo(1);
    }

    /** Returns 30 curves that vary widely along one direction, followed by 30 that vary slightly along another. */
    private static double[][] curves() {
        Random random = new Random(2);
        double[][] curves = new double[60][];
        for (int t = 0; t < curves.length; t++) {
            curves[t] = Vectors.filled(4, 1);
            Vectors.addScaled(curves[t], random.nextGaussian() * (t < 30 ? 5 : 1), t < 30 ? EARLY : LATE);
        }
        return curves;
    }
}
