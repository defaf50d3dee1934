package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorSplitTest {
    /** An error is linear in the two independent draws, so its response to each of them gives its moments exactly. */
    @ParameterizedTest
    @CsvSource({"0.5, 1, 1", "0.1, 9, 0.01", "0.97, 0.2, 5", "0.3, 0, 2"})
    void theSidesHaveTheirOwnVariancesAndAreIndependent(double weight, double first, double second) {
        double[] one = responses(weight, first, second, true);
        double[] other = responses(weight, first, second, false);

        assertThat(Vectors.dot(one, one)).isCloseTo(first, within(1e-5));
        assertThat(Vectors.dot(other, other)).isCloseTo(second, within(1e-5));
        assertThat(Vectors.dot(one, other)).isCloseTo(0, within(1e-5));
    }

    private static double[] responses(double weight, double first, double second, boolean side) {
        float[] ofGroup = new float[Shocks.BATCH];
        float[] ofRatio = new float[Shocks.BATCH];
        ofGroup[0] = (float) Math.sqrt(ErrorSplit.variance(weight, first, second));
        ofRatio[1] = (float) Math.sqrt(first + second);
        ErrorSplit.of(weight, first, second).divide(ofGroup, ofRatio, side);
        return new double[] {ofGroup[0], ofGroup[1]};
    }
}
