package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.fertcast.demography.core.SkippedException;

/** Ordinary least squares, by QR decomposition. */
final class LinearFit {
    private static final double SINGULAR = 1e-13;

    private LinearFit() {}

    /**
     * Returns the coefficients for a design matrix {@code [observation][coefficient]}. Throws {@link SkippedException}
     * if the matrix is rank deficient.
     */
    static double[] solve(double[][] design, double[] target) {
        int count = design[0].length;
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.qr(design.length, count);
        DMatrixRMaj solution = new DMatrixRMaj(count, 1);
        if (solver.setA(new DMatrixRMaj(design))) {
            solver.solve(new DMatrixRMaj(target), solution);
            if (isRegular(solver) && Arrays.stream(solution.data).allMatch(Double::isFinite)) {
                return solution.data;
            }
        }
        throw new SkippedException("There are too few rates between the knots.");
    }

    private static boolean isRegular(LinearSolverDense<DMatrixRMaj> solver) {
        QRDecomposition<DMatrixRMaj> qr = solver.getDecomposition();
        DMatrixRMaj triangle = qr.getR(null, true);
        DoubleSummaryStatistics pivots = IntStream.range(0, triangle.numCols)
                .mapToDouble(j -> Math.abs(triangle.get(j, j)))
                .summaryStatistics();
        return pivots.getMin() > SINGULAR * pivots.getMax();
    }
}
