package org.fertcast.demography.forecast;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * One independent part of a Gaussian forecast error. A random draw consists of independent standard normal factors,
 * which {@code loadings[factor][age]} turns into errors by age. Weights spread the draw over the forecast years in one
 * of two ways:
 *
 * <ul>
 *   <li>A shock is drawn each year, and psi[j] is its weight j years later. The error h years ahead is the sum over
 *       j &lt; h of psi[j] x (the shock of year h - j).
 *   <li>A one-off is drawn once for a whole simulated path. The error h years ahead is profile[h - 1] x that draw.
 * </ul>
 *
 * If an array of weights is shorter than the forecast, its last weight applies to all later years. Loadings and weights
 * are rounded to single precision.
 */
public final class ErrorTerm {
    private static final String SHOCKS = "shocks";
    private static final String ONE_OFF = "one-off";
    private static final String BY_FACTOR = "factor";
    private static final String BY_AGE = "age";
    private static final String INDEPENDENT = "independent";

    private final Parameters parameters;
    private final boolean oneOff;
    private final boolean byFactor;
    private final boolean independent;
    private final double[][] loadings;

    /**
     * The weights that spread a random draw over time: by lag for yearly draws, or by horizon for a single draw. There
     * is either one row for all factors (independent normal components) and ages, or one row for each factor or age.
     */
    private final double[][] weights;

    ErrorTerm(Parameters parameters) {
        this.parameters = parameters;
        oneOff = parameters.text("timing").equals(ONE_OFF);
        byFactor = parameters.text("layout").equals(BY_FACTOR);
        independent = parameters.text("layout").equals(INDEPENDENT);
        loadings = parameters.matrix("loadings");
        weights = parameters.matrix("weights");
    }

    /** Returns a forecast error that is a random walk, in which each year's random draw stays for ever. */
    public static ErrorTerm randomWalk(double[][] loadings) {
        return shocks(loadings, new double[] {1});
    }

    /** Returns a forecast error that is white noise, in which each year's random draw affects only its own year. */
    public static ErrorTerm noise(double[][] loadings) {
        return shocks(loadings, new double[] {1, 0});
    }

    public static ErrorTerm shocks(double[][] loadings, double[] psi) {
        return shocksByFactor(loadings, new double[][] {psi});
    }

    /**
     * Returns a forecast error made of yearly random draws of independent normal factors. A factor's draw affects the
     * year {@code lag} years later with the weight {@code psi[factor][lag]}.
     */
    public static ErrorTerm shocksByFactor(double[][] loadings, double[][] psi) {
        return of(SHOCKS, BY_FACTOR, loadings, psi);
    }

    /**
     * Returns a forecast error made of yearly random draws, whose effect {@code lag} years later differs by age and has
     * the weight {@code psi[age][lag]}.
     */
    public static ErrorTerm shocksByAge(double[][] loadings, double[][] psi) {
        return of(SHOCKS, BY_AGE, loadings, psi);
    }

    /**
     * Returns a forecast error made of yearly random draws that are independent between ages, such as sampling noise.
     * This is the slowest term to draw.
     */
    public static ErrorTerm independentShocks(double[] deviations, double[] psi) {
        return of(SHOCKS, INDEPENDENT, new double[][] {deviations}, new double[][] {psi});
    }

    public static ErrorTerm oneOff(double[][] loadings, double[] profile) {
        return oneOffByFactor(loadings, new double[][] {profile});
    }

    /**
     * Returns a forecast error whose independent normal factors are drawn once for a simulated path, and scaled at each
     * horizon by {@code profiles[factor][h - 1]}.
     */
    public static ErrorTerm oneOffByFactor(double[][] loadings, double[][] profiles) {
        return of(ONE_OFF, BY_FACTOR, loadings, profiles);
    }

    /**
     * Returns a forecast error that is drawn once for a simulated path, and scaled at each horizon by
     * {@code profiles[age][h - 1]}.
     */
    public static ErrorTerm oneOffByAge(double[][] loadings, double[][] profiles) {
        return of(ONE_OFF, BY_AGE, loadings, profiles);
    }

    private static ErrorTerm of(String timing, String layout, double[][] loadings, double[][] weights) {
        return new ErrorTerm(Parameters.builder()
                .put("timing", timing)
                .put("layout", layout)
                .putRounded("loadings", loadings)
                .putRounded(
                        "weights",
                        Arrays.stream(weights).map(ErrorTerm::shortened).toArray(double[][]::new))
                .build());
    }

    private static double[] shortened(double[] weights) {
        int length = weights.length;
        while (length > 1 && (float) weights[length - 1] == (float) weights[length - 2]) {
            length--;
        }
        return Arrays.copyOf(weights, length);
    }

    Parameters parameters() {
        return parameters;
    }

    boolean isEmpty() {
        return loadings.length == 0;
    }

    /** Adds this error term's variance at each forecast year and age to {@code cells[h - 1][age]}. */
    public void addVariance(double[][] cells) {
        for (int k = 0; k < loadings.length; k++) {
            for (int x = 0; x < loadings[k].length; x++) {
                double square = loadings[k][x] * loadings[k][x];
                double gain = 0;
                for (int h = 0; h < cells.length; h++) {
                    double weight = weight(byFactor ? k : x, h);
                    gain = (oneOff ? 0 : gain) + weight * weight;
                    cells[h][x] += square * gain;
                }
            }
        }
    }

    /**
     * Adds to {@code cells[h - 1][age]} the covariance of this term's error at that forecast year and age with the sum
     * of its errors over all years and ages, weighted by {@code sumWeights}.
     */
    void addCovariance(double[][] sumWeights, double[][] cells) {
        int width = byFactor ? loadings.length : loadings[0].length;
        double[][] byLag = new double[cells.length][width];
        for (int lag = 0; lag < byLag.length; lag++) {
            for (int s = 0; s < width; s++) {
                byLag[lag][s] = weight(s, lag);
            }
        }
        // These are the effects of each year's random draw on the weighted sum of errors. A term that is drawn once for
        // a whole path has a draw only in the first year.
        double[][] effects = new double[oneOff ? 1 : sumWeights.length][width];
        for (int h = 0; h < sumWeights.length; h++) {
            if (Vectors.dot(sumWeights[h], sumWeights[h]) > 0) {
                double[] series = byFactor ? onFactors(sumWeights[h]) : sumWeights[h];
                for (int year = 0; year <= h && year < effects.length; year++) {
                    Vectors.addProducts(effects[year], byLag[h - year], series);
                }
            }
        }
        Arrays.setAll(effects, year -> timesShockCovariance(effects[year]));
        double[] series = new double[width];
        for (int h = 0; h < cells.length; h++) {
            Arrays.fill(series, 0);
            for (int year = 0; year <= h && year < effects.length; year++) {
                Vectors.addProducts(series, byLag[h - year], effects[year]);
            }
            if (byFactor) {
                Vectors.addScaled(cells[h], series, loadings);
            } else {
                Vectors.addScaled(cells[h], 1, series);
            }
        }
    }

    /**
     * For each set of weights {@code [set][h - 1][age]}, adds to {@code cells} the covariance of this term's error at
     * each year and age with the weighted sum of its errors over that year's ages.
     */
    void addCovariancesWithinYears(double[][][] sumWeights, double[][][] cells) {
        int ages = loadings[0].length;
        double[] gains = new double[loadings.length];
        double[][] shocks = new double[byFactor ? 0 : ages][];
        Arrays.setAll(shocks, x -> {
            double[] unit = new double[ages];
            unit[x] = 1;
            return timesShockCovariance(unit);
        });
        double[][] byAge = new double[shocks.length][ages];
        double[] psi = new double[shocks.length];
        for (int h = 0; h < cells[0].length; h++) {
            int lag = h;
            Arrays.setAll(gains, k -> byFactor ? (oneOff ? 0 : gains[k]) + weight(k, lag) * weight(k, lag) : 0);
            Arrays.setAll(psi, x -> weight(x, lag));
            for (int x = 0; x < byAge.length; x++) {
                double[] row = byAge[x];
                double[] shock = shocks[x];
                double kept = oneOff ? 0 : 1;
                double own = psi[x];
                for (int y = 0; y < ages; y++) {
                    row[y] = kept * row[y] + own * psi[y] * shock[y];
                }
            }
            for (int set = 0; set < cells.length; set++) {
                if (byFactor) {
                    double[] factors = new double[gains.length];
                    Vectors.addProducts(factors, gains, onFactors(sumWeights[set][h]));
                    Vectors.addScaled(cells[set][h], factors, loadings);
                } else {
                    Vectors.addScaled(cells[set][h], sumWeights[set][h], byAge);
                }
            }
        }
    }

    private double[] onFactors(double[] byAge) {
        double[] factors = new double[loadings.length];
        Arrays.setAll(factors, k -> Vectors.dot(loadings[k], byAge));
        return factors;
    }

    private double[] timesShockCovariance(double[] series) {
        if (byFactor) {
            return series;
        }
        double[] product = new double[series.length];
        if (independent) {
            Arrays.setAll(product, x -> loadings[0][x] * loadings[0][x] * series[x]);
        } else {
            Vectors.addScaled(product, onFactors(series), loadings);
        }
        return product;
    }

    private double weight(int series, int lag) {
        double[] row = weights[weights.length == 1 ? 0 : series];
        return lag < 0 ? 0 : row[Math.min(lag, row.length - 1)];
    }

    Draws draws(int horizon) {
        return new Draws(horizon);
    }

    /**
     * Draws this part of the forecast error along a simulated path, year by year. Each random draw is spread over the
     * later years by weights. Weights given by factor multiply the draw's independent normal factors; weights given by
     * age multiply the errors by age that those factors produce.
     */
    final class Draws {
        /**
         * The weights of a random draw by lag. For a term that is drawn every year, these are the first differences of
         * its impulse response psi, so that the error's yearly change is a short sum even if psi never dies out.
         */
        private final double[][] filter;

        private final double[][] past;
        private final double[] state;
        private final double[] factors = new double[loadings.length];

        private Draws(int horizon) {
            int width = byFactor ? loadings.length : loadings[0].length;
            int longest =
                    Arrays.stream(weights).mapToInt(row -> row.length).max().orElseThrow();
            filter = new double[oneOff ? horizon : Math.min(horizon, longest)][width];
            for (int lag = 0; lag < filter.length; lag++) {
                for (int s = 0; s < width; s++) {
                    filter[lag][s] = weight(s, lag) - (oneOff ? 0 : weight(s, lag - 1));
                }
            }
            past = new double[horizon][width];
            state = new double[width];
        }

        /**
         * Adds this term's simulated forecast error, h + 1 years ahead, to {@code errors} at each age. Call it for h =
         * 0, 1, 2 ... in turn; h = 0 starts a new simulated path. {@code term} is this term's index among all.
         */
        void add(int h, NormalizedGaussianSampler normal, SharedShocks shared, int term, double[] errors) {
            if (h == 0 || oneOff) {
                Arrays.fill(state, 0);
            }
            if (h == 0 || !oneOff) {
                draw(normal, past[h]);
                shared.mix(term, h, oneOff, past[h]);
            }
            if (oneOff) {
                Vectors.addProducts(state, filter[h], past[0]);
            } else {
                for (int lag = 0; lag <= h && lag < filter.length; lag++) {
                    Vectors.addProducts(state, filter[lag], past[h - lag]);
                }
            }
            if (byFactor) {
                Vectors.addScaled(errors, state, loadings);
            } else {
                Vectors.addScaled(errors, 1, state);
            }
        }

        private void draw(NormalizedGaussianSampler normal, double[] shock) {
            if (byFactor || independent) {
                for (int s = 0; s < shock.length; s++) {
                    shock[s] = normal.sample() * (independent ? loadings[0][s] : 1);
                }
            } else {
                for (int k = 0; k < factors.length; k++) {
                    factors[k] = normal.sample();
                }
                Arrays.fill(shock, 0);
                Vectors.addScaled(shock, factors, loadings);
            }
        }
    }
}
