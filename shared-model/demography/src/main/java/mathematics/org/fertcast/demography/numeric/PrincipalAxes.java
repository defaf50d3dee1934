package org.fertcast.demography.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.MatrixMultProduct_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The leading right singular vectors of a matrix, from the eigenvectors of its cross-product. */
public final class PrincipalAxes {
    /** An eigenvalue below this share of the largest is rounding error. */
    private static final double NEGLIGIBLE = 1e-14;

    private PrincipalAxes() {}

    /**
     * Returns up to {@code most} right singular vectors of unit length, in descending order of singular value, or fewer
     * if the rank is lower. The largest element of each is positive. The rows are not centred.
     */
    public static double[][] of(double[][] rows, int most) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows);
        double largest = CommonOps_DDRM.elementMaxAbs(matrix);
        if (largest == 0) {
            return new double[0][];
        }
        CommonOps_DDRM.divide(matrix, largest);
        int size = matrix.numCols;
        DMatrixRMaj product = new DMatrixRMaj(size, size);
        MatrixMultProduct_DDRM.inner_reorder(matrix, product);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!Double.isFinite(CommonOps_DDRM.trace(product)) || !eigen.decompose(product)) {
            throw new IllegalArgumentException("No principal axes: the values must be finite");
        }
        double[] values = new double[size];
        Arrays.setAll(values, i -> eigen.getEigenvalue(i).real);
        double least = NEGLIGIBLE * Arrays.stream(values).max().orElseThrow();
        return IntStream.range(0, size)
                .filter(i -> values[i] > least)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .limit(most)
                .map(i -> signed(Objects.requireNonNull(eigen.getEigenVector(i)).data, size))
                .toArray(double[][]::new);
    }

    private static double[] signed(double[] vector, int size) {
        int largest = 0;
        for (int i = 1; i < size; i++) {
            largest = Math.abs(vector[i]) > Math.abs(vector[largest]) ? i : largest;
        }
        double sign = Math.signum(vector[largest]);
        return IntStream.range(0, size).mapToDouble(i -> sign * vector[i]).toArray();
    }
}
