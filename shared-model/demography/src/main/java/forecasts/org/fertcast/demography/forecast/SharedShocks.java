package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * Makes path k the same future in all populations. For each path and calendar year there are {@link #SOURCES} standard
 * normal numbers, which depend on the user's seed alone. A population's shock is their sum with its own loadings, plus
 * a number of its own that makes up a variance of 1. So its distribution stays as it is, and two populations' shocks
 * correlate by the product of their loadings.
 */
@Internal
public final class SharedShocks {
    public static final int SOURCES = 33;

    /** The name under which a distribution, and a fit that leads to one, keep their shared shocks. */
    public static final String PART = "shared";

    private static final String KEY = "key";
    private static final String LOADINGS = "loadings";
    private static final String FACTORS = "factors";

    /** Stands for the calendar year in draws that are made once for a path. */
    private static final int ONCE = 0;

    private final long seed;
    private final int origin;

    /** The population's loadings, and those of a shock that is the same everywhere. */
    private final double[][] loadings;

    private final double[] own;
    private final double[][] factors;
    private long pair = -1;

    private SharedShocks(Parameters stored, int origin, long seed) {
        this.seed = seed;
        this.origin = origin;
        loadings = stored.isEmpty() ? new double[0][] : new double[][] {stored.vector(LOADINGS), {1}};
        factors = stored.isEmpty() ? new double[0][] : stored.matrix(FACTORS);
        own = Arrays.stream(loadings)
                .mapToDouble(row -> Math.sqrt(Math.max(0, 1 - Vectors.dot(row, row))))
                .toArray();
    }

    /**
     * Returns what a fit must keep under {@link #PART} for its paths to be joint. The key turns the first number of the
     * forecast's own generator into the seed that all populations share. Any other generator gives other shared shocks,
     * so a caller's own samplers stay independent of each other.
     */
    public static Parameters keyOf(Provenance fit) {
        long own = RandomSource.XO_RO_SHI_RO_128_PP.create(fit.pathSeed()).nextLong();
        long shared = new Digest()
                .add("shared shocks")
                .add(fit.specification().seed())
                .seed();
        return Parameters.builder().put(KEY, Long.toString(own ^ shared)).build();
    }

    /** Returns what a fit must keep under {@link #PART} beside its key: its loadings, of length 1 at most. */
    public static Parameters ofLoadings(double[] loadings) {
        return Parameters.builder().put(LOADINGS, loadings).build();
    }

    /**
     * Returns a whole's fit with the loadings of the weighted sum of its parts' shocks. It stays as it is if any of
     * them has no loadings.
     */
    public static Parameters ofSum(Parameters whole, List<Parameters> parts, double[] weights) {
        String name = PART + "." + LOADINGS;
        if (!whole.has(name) || !parts.stream().allMatch(part -> part.has(name))) {
            return whole;
        }
        double[] sum = new double[SOURCES];
        double own = 0;
        for (int i = 0; i < weights.length; i++) {
            double[] loadings = parts.get(i).vector(name);
            Vectors.addScaled(sum, weights[i], loadings);
            own += weights[i] * weights[i] * (1 - Vectors.dot(loadings, loadings));
        }
        return whole.toBuilder()
                .put(name, Vectors.scaled(1 / Math.sqrt(Vectors.dot(sum, sum) + own), sum))
                .build();
    }

    /**
     * Returns the stored form of a distribution's shared shocks; empty if the fit lacks its key or its loadings.
     *
     * @param factors for each shared factor, the indexes of its error term and of the factor in it, and then 1 if it is
     *     the same in all populations or 0 if it follows the loadings. All populations must list them in the same
     *     order.
     */
    public static Parameters of(Parameters fit, double[][] factors) {
        Parameters stored = fit.part(PART);
        return stored.has(KEY) && stored.has(LOADINGS)
                ? stored.toBuilder().put(FACTORS, factors).build()
                : Parameters.NONE;
    }

    /** Returns whether a forecast's paths are joint with those of other populations under the same seed. */
    public static boolean areIn(Forecast forecast) {
        // A part, a projection and a rescaled forecast each hold the distribution that they are drawn from.
        return forecast.distribution().parameters().texts().keySet().stream()
                .anyMatch(name -> ("." + name).endsWith("." + PART + "." + KEY));
    }

    /** Starts the shocks of one sampler. It reads {@code random} only if anything is shared. */
    static SharedShocks start(Parameters stored, int origin, UniformRandomProvider random) {
        return new SharedShocks(
                stored, origin, stored.isEmpty() ? 0 : random.nextLong() ^ Long.parseLong(stored.text(KEY)));
    }

    /** Moves to the next antithetic pair of paths. */
    void nextPair() {
        pair++;
    }

    /** Replaces an error term's independent draws, h + 1 years ahead, by those that are partly shared. */
    void mix(int term, int h, boolean once, double[] draws) {
        NormalizedGaussianSampler normal = null;
        for (double[] factor : factors) {
            if (factor[0] == term) {
                normal = normal == null ? normals(once ? ONCE : origin + h + 1) : normal;
                int set = (int) factor[2];
                double sum = own[set] * draws[(int) factor[1]];
                for (double loading : loadings[set]) {
                    sum += loading * normal.sample();
                }
                draws[(int) factor[1]] = sum;
            }
        }
    }

    private NormalizedGaussianSampler normals(int year) {
        SplitMix64 seeds = new SplitMix64(seed ^ (pair << Short.SIZE) ^ year);
        return ZigguratSampler.NormalizedGaussian.of(new XoRoShiRo128PlusPlus(seeds.nextLong(), seeds.nextLong()));
    }
}
