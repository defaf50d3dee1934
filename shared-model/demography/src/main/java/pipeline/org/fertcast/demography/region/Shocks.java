package org.fertcast.demography.region;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.fertcast.demography.core.Digest;

/**
 * Supplies random numbers for a batch of simulated paths at a time. Each draw copies consecutive entries, one for each
 * path, from a random position in a shuffled table of quantiles. Within a path the numbers are therefore independent,
 * and a draw costs a tenth of what a random generator would. Stored forecasts depend on the tables and on the order of
 * the draws. Use an instance in one thread.
 */
final class Shocks {
    /** The number of paths drawn together. */
    static final int BATCH = 500;

    private static final int PLACES = 1 << 15;
    private static final float[] NORMALS = table(1, p -> Math.sqrt(2) * Erf.erfInv(2 * p - 1));
    private static final float[] UNIFORMS = table(2, p -> p);

    private final UniformRandomProvider places;
    private final float[] scratch = new float[BATCH];

    /** Creates a stream of random numbers that is seeded by a name, so that equal names give equal numbers. */
    Shocks(Digest name) {
        places = new SplitMix64(name.seed());
    }

    /**
     * Builds a shuffled table of a distribution's quantiles, from which random numbers are copied in runs, one number
     * for each simulated path. Its first {@link #BATCH} entries are repeated at the end, so that every entry is equally
     * likely on every path.
     */
    private static float[] table(long seed, DoubleUnaryOperator quantile) {
        UniformRandomProvider random = new SplitMix64(seed);
        float[] table = new float[PLACES + BATCH];
        for (int i = 0; i < PLACES; i++) {
            int other = (int) Long.remainderUnsigned(random.nextLong(), i + 1L);
            table[i] = table[other];
            table[other] = (float) quantile.applyAsDouble((i + 0.5) / PLACES);
        }
        System.arraycopy(table, 0, table, PLACES, BATCH);
        return table;
    }

    int nextPlace() {
        return (int) places.nextLong() & (PLACES - 1);
    }

    static void normalsAt(int place, float[] values) {
        System.arraycopy(NORMALS, place, values, 0, BATCH);
    }

    /**
     * Overwrites {@code values} with uniform random numbers between 0 and 1, copied from a precomputed table starting
     * at the index {@code place}.
     */
    static void uniformsAt(int place, float[] values) {
        System.arraycopy(UNIFORMS, place, values, 0, BATCH);
    }

    void addNormals(float[] values, double deviation) {
        normalsAt(nextPlace(), scratch);
        PathArithmetic.add(values, (float) deviation, scratch);
    }
}
