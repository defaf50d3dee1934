package org.fertcast.demography.mixture;

import org.fertcast.demography.numeric.Vectors;

/**
 * A mutable symmetric matrix with six diagonals on each side of the main one, or its Cholesky factor L (with L' above
 * the diagonal). The sampler differentiates through the factorisation at every step, which no library offers. Rows are
 * padded with zeros so that every inner loop has a fixed length, and is unrolled. Use it in one thread.
 */
final class BandMatrix {
    static final int WIDTH = 6;

    private static final int ROW = 2 * WIDTH + 1;

    private final int size;
    private final double[] entries;

    /** The reciprocals of the diagonal of the Cholesky factor L, which {@link #factorise} sets. */
    private final double[] inverseDiagonal;

    BandMatrix(int size) {
        this.size = size;
        entries = new double[(size + WIDTH) * ROW];
        inverseDiagonal = new double[size];
    }

    double get(int row, int column) {
        return entries[diagonal(row) + column - row];
    }

    /** Adds to an element and to its mirror image. */
    void add(int row, int column, double value) {
        double sum = get(row, column) + value;
        entries[diagonal(row) + column - row] = sum;
        entries[diagonal(column) + row - column] = sum;
    }

    void set(BandMatrix other) {
        System.arraycopy(other.entries, 0, entries, 0, entries.length);
    }

    void addScaled(double factor, BandMatrix other) {
        Vectors.addScaled(entries, factor, other.entries);
    }

    /**
     * Adds X W X' to the square block that starts at row and column {@code offset}. W is the diagonal matrix of the
     * weights.
     */
    void addSquare(int offset, double[][] x, double[] weights) {
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = 0; k < weights.length; k++) {
                    sum += weights[k] * x[i][k] * x[j][k];
                }
                add(offset + i, offset + j, sum);
            }
        }
    }

    /** Replaces this matrix A by D A D, where D is the diagonal matrix of the factors. */
    void scaleBothSides(double[] factors) {
        for (int i = 0; i < size; i++) {
            if (factors[i] != 1) {
                for (int j = Math.max(0, i - WIDTH); j <= Math.min(size - 1, i + WIDTH); j++) {
                    entries[diagonal(i) + j - i] *= factors[i];
                    entries[diagonal(j) + i - j] *= factors[i];
                }
            }
        }
    }

    /** Replaces the matrix by its Cholesky factor L. If it is not positive definite, later results are NaN. */
    void factorise() {
        double[] e = entries;
        for (int j = 0; j < size; j++) {
            int at = diagonal(j);
            double inversePivot = 1 / e[at];
            e[at] = Math.sqrt(e[at]);
            inverseDiagonal[j] = e[at] * inversePivot;
            for (int below = 1; below <= WIDTH; below++) {
                int row = at + below * (ROW - 1);
                double factor = e[row] * inversePivot;
                for (int k = 1; k <= WIDTH; k++) {
                    e[row + k] -= factor * e[at + k];
                }
                e[row] *= inverseDiagonal[j];
            }
            for (int k = 1; k <= WIDTH; k++) {
                e[at + k] *= inverseDiagonal[j];
            }
        }
    }

    /** Returns the log determinant of the Cholesky factor L, which is half that of the original matrix. */
    double logDeterminant() {
        double sum = 0;
        for (int start = 0; start < size; start += WIDTH) {
            double product = 1;
            for (int i = start; i < Math.min(size, start + WIDTH); i++) {
                product *= inverseDiagonal[i];
            }
            sum -= Math.log(product);
        }
        return sum;
    }

    /** Replaces v by L^-1 v, where L is the Cholesky factor. Elements of v beyond the matrix's size are left alone. */
    void solve(double[] v) {
        substitute(v, 0, 1);
    }

    /** Replaces v by L'^-1 v, where L is the Cholesky factor. Elements of v beyond the matrix's size are left alone. */
    void solveTransposed(double[] v) {
        substitute(v, size - 1, -1);
    }

    /** Replaces v by L' v, where L is the Cholesky factor. Elements of v beyond the matrix's size are left alone. */
    void multiplyTransposed(double[] v) {
        for (int j = 0; j < size; j++) {
            double sum = 0;
            for (int i = j; i <= Math.min(size - 1, j + WIDTH); i++) {
                sum += get(j, i) * v[i];
            }
            v[j] = sum;
        }
    }

    /**
     * Computes the derivative of f = -(a' L b + c' L d + ln det L) with respect to the matrix A = L L', where this
     * object holds the Cholesky factor L and the four vectors are constant. It overwrites {@code result} with the
     * symmetric matrix G for which df = trace(G dA) / 2. It uses reverse-mode differentiation of the factorisation
     * (Smith 1995).
     */
    void differentiate(double[] a, double[] b, double[] c, double[] d, BandMatrix result) {
        double[] e = entries;
        double[] g = result.entries;
        for (int j = size - 1; j >= 0; j--) {
            int at = diagonal(j);
            double byRoot = -(a[j] * b[j] + c[j] * d[j] + inverseDiagonal[j]);
            for (int below = Math.min(WIDTH, size - 1 - j); below > 0; below--) {
                int row = at + below * (ROW - 1);
                double sum = -(a[j + below] * b[j] + c[j + below] * d[j]);
                for (int k = WIDTH; k > 0; k--) {
                    sum -= g[row + k] * e[at + k];
                }
                g[row] = sum * inverseDiagonal[j];
                g[at + below] = g[row];
                byRoot -= g[row] * e[at + below];
            }
            g[at] = byRoot * inverseDiagonal[j];
        }
    }

    /**
     * Solves a triangular system in place by forward ({@code way} = 1) or back (-1) substitution. The six latest
     * solutions are kept in local variables for speed.
     */
    private void substitute(double[] v, int start, int way) {
        double[] e = entries;
        double x1 = 0;
        double x2 = 0;
        double x3 = 0;
        double x4 = 0;
        double x5 = 0;
        double x6 = 0;
        for (int done = 0; done < size; done++) {
            int i = start + done * way;
            int at = diagonal(i);
            double far = e[at - 6 * way] * x6 + e[at - 5 * way] * x5 + e[at - 4 * way] * x4 + e[at - 3 * way] * x3;
            v[i] = (v[i] - far - e[at - 2 * way] * x2 - e[at - way] * x1) * inverseDiagonal[i];
            x6 = x5;
            x5 = x4;
            x4 = x3;
            x3 = x2;
            x2 = x1;
            x1 = v[i];
        }
    }

    private static int diagonal(int row) {
        return row * ROW + WIDTH;
    }
}
