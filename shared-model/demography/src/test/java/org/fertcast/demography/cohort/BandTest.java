package org.fertcast.demography.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandTest {
    private static final int SIZE = 40;

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 6, 9})
    void agreesWithDenseAlgebra(int bandwidth) {
        Random random = new Random(bandwidth);
        Band band = new Band(SIZE, bandwidth);
        SimpleMatrix dense = new SimpleMatrix(SIZE, SIZE);
        for (int j = 0; j < SIZE; j++) {
            for (int i = j; i <= Math.min(SIZE - 1, j + bandwidth); i++) {
                double value = i == j ? 1 + bandwidth : random.nextDouble() - 0.5;
                band.add(i, j, value);
                dense.set(i, j, value);
                dense.set(j, i, value);
            }
        }
        double[][] inverse = dense.invert().toArray2();
        band.factorise();

        double[] b = random.doubles(SIZE).toArray();
        assertThat(band.solve(b))
                .containsExactly(
                        Arrays.stream(inverse)
                                .mapToDouble(row -> Vectors.dot(row, b))
                                .toArray(),
                        within(1e-12));

        // colour() gives white noise the band matrix's inverse as its covariance, so applying it to the identity matrix
        // gives a square root of that inverse.
        float[][] root = new float[SIZE][SIZE];
        IntStream.range(0, SIZE).forEach(i -> root[i][i] = 1);
        band.colour(root, 0);
        SimpleMatrix coloured = new SimpleMatrix(root);
        assertThat(coloured.mult(coloured.transpose())
                        .minus(new SimpleMatrix(inverse))
                        .elementMaxAbs())
                .isLessThan(1e-6);

        band.invert();
        for (int j = 0; j < SIZE; j++) {
            for (int i = j; i <= Math.min(SIZE - 1, j + bandwidth); i++) {
                assertThat(band.get(i, j)).isCloseTo(inverse[i][j], within(1e-12));
            }
        }
    }
}
