package org.fertcast.evaluation.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.fertcast.demography.core.Parameters;
import org.fertcast.events.Packed;
import org.junit.jupiter.api.Test;

class CompactTest {
    private static final double[] ODD = {
        Double.NaN,
        0,
        -0.0,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MIN_VALUE,
        -Double.MAX_VALUE,
        Float.MAX_VALUE,
        Float.MIN_VALUE
    };

    private static double[][] smooth(int rows, int columns) {
        double[][] matrix = new double[rows][columns];
        for (int r = 0; r < rows; r++) {
            int row = r;
            Arrays.setAll(matrix[r], c -> (float) Math.exp(-0.01 * (c - 20 - 0.0737 * row) * (c - 20 - 0.0737 * row)));
        }
        return matrix;
    }

    @Test
    void anyNumbersInAnyShapeComeBackToTheBit() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 500; round++) {
            double[][] matrix = smooth(random.nextInt(8), 12);
            for (int r = 0; r < matrix.length; r++) {
                matrix[r] = Arrays.copyOf(matrix[r], round % 2 == 0 ? 12 : random.nextInt(13));
                for (int c = 0; c < matrix[r].length; c++) {
                    double noise = random.nextBoolean()
                            ? ODD[random.nextInt(ODD.length)]
                            : Double.longBitsToDouble(random.nextLong());
                    matrix[r][c] =
                            random.nextInt(5) >= round % 5 ? matrix[r][c] : round % 3 == 0 ? (float) noise : noise;
                }
            }
            Parameters back = Compact.read(Compact.of(Parameters.builder()
                    .put("a", matrix)
                    .put("text", "Åland")
                    .put("z", 0.1)
                    .build()));
            assertThat(Arrays.deepToString(back.matrix("a"))).isEqualTo(Arrays.deepToString(matrix));
            assertThat(back.text("text")).isEqualTo("Åland");
            assertThat(back.number("z")).isEqualTo(0.1);
        }
        assertThat(Compact.read(Compact.of(Parameters.NONE))).isEqualTo(Parameters.NONE);
    }

    @Test
    void smoothRatesTakeLessThanPackedWhichIsStillRead() {
        Parameters rates = Parameters.builder().put("rates", smooth(30, 44)).build();
        byte[] packed = Packed.of(rates).bytes();
        assertThat(Compact.read(packed)).isEqualTo(rates);
        assertThat(Compact.of(rates).length).isLessThan(packed.length * 4 / 5);
    }

    @Test
    void storedBytesKeepTheirMeaning() {
        assertThat(
                        Compact.read(
                                HexFormat.of()
                                        .parseHex(
                                                "0200000037780163606060646060604b4bcccdcca904b1f2f28b721373802c262066cd492d4b0571408a584002458925"
                                                        + "a9c54006333206008beb096d0000001778016370303773e055909696646090641007000fd1019a7ee66666666666681e"
                                                        + "800000000000000a3d6d1eb851eb85000001fdbd70a3d704fffffd800000fc00000000000000000000000000000000")))
                .isEqualTo(Parameters.builder()
                        .put("family", "normal")
                        .put("level", new double[] {0.1, 0.2, 0.31, Double.NaN})
                        .put("rates", new double[][] {{1, 7, 2}, {1.5, 7.5, 2.5}, {2, 8, 3.25}})
                        .build());
    }
}
