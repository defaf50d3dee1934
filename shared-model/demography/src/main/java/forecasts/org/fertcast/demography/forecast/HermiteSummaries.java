package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.fertcast.demography.numeric.NormalPoints;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Approximates a year's summary measures (such as the TFR) of {@link JointlyNormal} rates by polynomials in two
 * standard normal variables. The first, z1, is the standardised linear approximation of the TFR's error. The second,
 * z2, is the part of the mean age's linear approximation that is uncorrelated with z1.
 *
 * <p>For one age, let r1 and r2 be the correlations of its normal error with z1 and z2, and d(n) the mean of the rate's
 * nth derivative with respect to that standardised error. With He_i the ith Hermite polynomial, E[rate | z1, z2] is the
 * sum over i and j of d(i + j) r1^i r2^j He_i(z1) He_j(z2) / (i! j!).
 *
 * <p>What the polynomials leave unexplained in a measure is treated as a normal residual. The variance of the
 * residual's linear part is exact. If its non-linear part is large, the year's bands must come from simulated paths.
 */
final class HermiteSummaries implements SummariesAtPoints {
    private static final int ORDER = PowerMoments.ORDER;
    private static final int TERMS = (ORDER + 1) * (ORDER + 2) / 2;

    /**
     * The correlation between ages that is assumed for the non-linear residuals of the rates, which their expansion in
     * Hermite polynomials leaves unexplained.
     */
    private static final double REST_CORRELATION = 0.1;

    /**
     * The largest share of the variance of a summary measure, such as the TFR, that may come from non-linear terms
     * which its Hermite expansion misses. Above it, the year's prediction bands are taken from simulated paths.
     */
    private static final double LARGEST_REST = 0.35;

    /**
     * Those terms may have any share while their standard deviation is below this part of the TFR or the births. They
     * are all that is left in a year whose TFR is known.
     */
    private static final double SLIGHT_REST = 0.02;

    /**
     * The Hermite basis He_i(z1) He_j(z2) / sqrt(i! j!), as {@code [term][point]}. It is orthonormal, so variances are
     * sums of squared coefficients.
     */
    private static final double[][] BASIS = new double[TERMS][NormalPoints.COUNT];

    private static final double[] NORMS = new double[TERMS];

    /**
     * For each summary measure (such as the TFR), the coordinate of the quasi-Monte Carlo {@link NormalPoints} that
     * simulates the residual which its Hermite expansion leaves.
     */
    private static final double[][] REST_AXES = {NormalPoints.axis(3), NormalPoints.axis(4), NormalPoints.axis(3)};

    static {
        double[] factorials = {1, 1, 2, 6, 24};
        double[] first = NormalPoints.axis(0);
        double[] second = NormalPoints.axis(1);
        for (int point = 0; point < first.length; point++) {
            double[] one = PowerMoments.hermite(first[point]);
            double[] two = PowerMoments.hermite(second[point]);
            for (int i = 0, term = 0; i <= ORDER; i++) {
                for (int j = 0; i + j <= ORDER; j++, term++) {
                    NORMS[term] = 1 / Math.sqrt(factorials[i] * factorials[j]);
                    BASIS[term][point] = one[i] * two[j] * NORMS[term];
                }
            }
        }
    }

    private final JointlyNormal rates;
    private final double[][][] weights;
    private final double[][] deviations;

    /**
     * For each {@code [year][age]}, the rate's mean, the means of its derivatives with respect to its standardised
     * normal error, and its variance; see {@link PowerMoments#at}.
     */
    private final double[][][] moments;

    /**
     * The weights of the linear approximation of each summary measure (such as the TFR), and each transformed rate's
     * covariance with that approximation, as {@code [measure][year][age]}.
     */
    private final double[][][] linear;

    private final double[][][] covariances;

    /**
     * Scratch space for the coefficients of one year's rates when each is expanded in Hermite polynomials of two normal
     * variables, as {@code [age][term]}.
     */
    private final double[][] terms;

    /** Scratch space for the basis of a year whose mean age is skewed; null until there is one. */
    private double @Nullable [][] skewed;

    private HermiteSummaries(JointlyNormal rates, PowerMoments powers, double[][][] weights) {
        this.rates = rates;
        this.weights = weights;
        deviations = rates.deviations();
        double[][] mean = rates.mean();
        terms = Vectors.zeros(mean[0].length, TERMS);
        moments = new double[mean.length][][];
        linear = new double[weights.length][mean.length][mean[0].length];
        for (int h = 0; h < mean.length; h++) {
            moments[h] = Vectors.zeros(mean[h].length, PowerMoments.SIZE);
            for (int x = 0; x < mean[h].length; x++) {
                powers.at(mean[h][x], deviations[h][x], moments[h][x]);
                double slope = deviations[h][x] > 0 ? moments[h][x][1] / deviations[h][x] : 0;
                for (int total = 0; total < weights.length; total++) {
                    linear[total][h][x] = weights[total][h][x] * slope;
                }
            }
        }
        covariances = rates.covariancesWithinYears(linear);
    }

    /**
     * Returns the Hermite polynomial approximation of summary measures such as the TFR; empty if the distribution's
     * transform or covariances do not allow it. The weights {@code [measure][year][age]} define each summary measure as
     * a sum of the rates, in the age definition in which they are drawn.
     */
    static Optional<SummariesAtPoints> of(JointlyNormal rates, double[][][] weights) {
        return PowerMoments.of(rates.transform())
                .map(powers -> new HermiteSummaries(rates, powers, weights))
                .filter(totals -> totals.covariances.length > 0)
                .map(SummariesAtPoints.class::cast);
    }

    @Override
    public boolean fill(int year, double[][] values) {
        double[] first = axis(year, TFR, new double[deviations[year].length]);
        double[] second = axis(year, AGE_MOMENT, first);

        double[] rests = new double[first.length];
        for (int x = 0; x < first.length; x++) {
            double scale = deviations[year][x] > 0 ? 1 / deviations[year][x] : 0;
            rests[x] = expand(moments[year][x], first[x] * scale, second[x] * scale, terms[x]);
        }
        double[][] basis = basis(rates.fallingAgeScale(year));
        for (int total = 0; total < values.length; total++) {
            double[] weight = weights[total][year];
            double[] coefficients = new double[TERMS];
            Vectors.addScaled(coefficients, weight, terms);
            double[] slopes = linear[total][year];
            double linearRest = Math.max(
                    0,
                    Vectors.dot(slopes, covariances[total][year])
                            - Math.pow(Vectors.dot(slopes, first), 2)
                            - Math.pow(Vectors.dot(slopes, second), 2));
            double rest = restVariance(weight, rests);
            double explained = Vectors.dot(coefficients, coefficients) - coefficients[0] * coefficients[0];
            double slight = total == AGE_MOMENT ? 1e-9 : Math.max(1e-9, SLIGHT_REST * coefficients[0]);
            if (rest > LARGEST_REST * (explained + linearRest + rest) && rest > slight * slight) {
                return false;
            }
            Arrays.fill(values[total], 0);
            Vectors.addScaled(values[total], coefficients, basis);
            Vectors.addScaled(values[total], Math.sqrt(linearRest + rest), REST_AXES[total]);
        }
        return true;
    }

    /** Returns the {@link #BASIS} at points whose z2 is multiplied by {@code scale} where it is negative. */
    private double[][] basis(double scale) {
        if (scale == 1) {
            return BASIS;
        }
        double[][] basis = Objects.requireNonNullElseGet(skewed, () -> Vectors.zeros(TERMS, NormalPoints.COUNT));
        skewed = basis;
        // The first terms are those of He_0(z1) = 1. They follow from He_(j + 1) = z He_j - j He_(j - 1).
        Arrays.fill(basis[0], 1);
        Arrays.setAll(basis[1], point -> BASIS[1][point] * (BASIS[1][point] < 0 ? scale : 1));
        for (int j = 1; j < ORDER; j++) {
            double root = Math.sqrt(j);
            double norm = 1 / Math.sqrt(j + 1);
            for (int point = 0; point < NormalPoints.COUNT; point++) {
                basis[j + 1][point] = norm * (basis[1][point] * basis[j][point] - root * basis[j - 1][point]);
            }
        }
        for (int i = 1, term = ORDER + 1; i <= ORDER; i++) {
            double[] first = BASIS[term];
            for (int j = 0; i + j <= ORDER; j++, term++) {
                Arrays.fill(basis[term], 0);
                Vectors.addProducts(basis[term], first, basis[j]);
            }
        }
        return basis;
    }

    /**
     * Builds a standard normal variable from the linear approximation of the summary measure with the index
     * {@code total} (such as the TFR), and returns each age's covariance with it. The new variable is made uncorrelated
     * with a previous one, whose covariances with the ages are given in {@code earlier}.
     */
    private double[] axis(int year, int total, double[] earlier) {
        double[] slopes = linear[total][year];
        double[] covariance = covariances[total][year].clone();
        double whole = Vectors.dot(slopes, covariance);
        Vectors.addScaled(covariance, -Vectors.dot(slopes, earlier), earlier);
        double variance = Vectors.dot(slopes, covariance);
        return Vectors.scaled(variance > 1e-6 * whole && variance > 1e-24 ? 1 / Math.sqrt(variance) : 0, covariance);
    }

    /**
     * Expands one rate in Hermite polynomials of two standard normal variables, with which its error has the
     * correlations {@code first} and {@code second}. Overwrites {@code terms} with the coefficients, and returns the
     * standard deviation of the rate's non-linear part that the expansion misses.
     */
    private static double expand(double[] moments, double first, double second, double[] terms) {
        double explained = 0;
        double one = 1;
        for (int i = 0, term = 0; i <= ORDER; i++, one *= first) {
            double both = one;
            for (int j = 0; i + j <= ORDER; j++, term++, both *= second) {
                terms[term] = moments[i + j] * both * NORMS[term];
                explained += i + j > 1 ? terms[term] * terms[term] : 0;
            }
        }
        return Math.sqrt(Math.max(0, moments[ORDER + 1] - moments[1] * moments[1] - explained));
    }

    private static double restVariance(double[] weights, double[] rests) {
        double sum = 0;
        double squares = 0;
        for (int x = 0; x < rests.length; x++) {
            sum += weights[x] * rests[x];
            squares += weights[x] * rests[x] * weights[x] * rests[x];
        }
        return REST_CORRELATION * sum * sum + (1 - REST_CORRELATION) * squares;
    }
}
