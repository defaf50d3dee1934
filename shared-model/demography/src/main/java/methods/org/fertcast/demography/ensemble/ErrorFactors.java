package org.fertcast.demography.ensemble;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.ErrorTerm;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.SharedShocks;
import org.fertcast.demography.numeric.Vectors;

/**
 * Builds the error terms of a forecast so that the errors of its TFR have a given size. The errors by age are random
 * multiples of sine and cosine functions of age ({@link AgeCorrelation}). These are rotated into one factor that holds
 * their whole effect on the TFR, and other factors that change only the age pattern. The TFR's factor is measured as a
 * relative change of the TFR, and takes its variance from the {@link TfrForecast}.
 */
final class ErrorFactors {
    /**
     * The number of years after the last known one at which the errors by age are split exactly into one random factor
     * that moves the TFR and several that change only the age pattern. The same split is used at all horizons, so
     * elsewhere the age-pattern factors move the TFR a little too.
     */
    private static final int EXACT = 3;

    /**
     * The time scale, in years, over which the forecast error due to the unknown speed of a fertility transition
     * changes form. At much shorter horizons that error is simulated as a sum of yearly shocks. At much longer ones it
     * comes from a single random draw for each simulated path.
     */
    private static final double SPEED_KNOWN = 22;

    /**
     * The long-run standard deviation, in years, of an error that is added to the mean age at low fertility. It is
     * assumed, because the pace of postponement changes in all populations at once and too seldom to calibrate. It
     * widens the upper half of the band alone, since the calibrated errors already cover the falls on record.
     */
    private static final double POSTPONEMENT = 2.4;

    /**
     * The horizon, in years, at which the error in the mean age at birth that allows for unforeseen postponement
     * reaches half of its long-run standard deviation, {@link #POSTPONEMENT}.
     */
    private static final double POSTPONEMENT_HALFWAY = 19;

    /** The largest share of the TFR's variance that may come from errors in the age pattern. */
    private static final double MOST_FROM_PATTERN = 0.5;

    /** The largest share that may come from those and from the error in a borrowed mean age together. */
    private static final double MOST_FROM_AGES = 0.75;

    /**
     * The lower limit, in years, on the standard deviation of the age at birth, when computing the change in the rates
     * that moves the mean age by one year.
     */
    private static final double LEAST_WIDTH = 4;

    private final double[][] roots;
    private final double[][] shares;
    private final TfrForecast tfr;
    private final int years;

    /**
     * The error in each square-root rate, as a multiple of its scale in {@link #units}, that goes with a relative error
     * of 1 in the forecast TFR.
     */
    private final double[] level;

    /**
     * The age patterns of the forecast errors that change the schedule's shape but not the TFR, as
     * {@code [pattern][age]}. Each is multiplied by a normal variable of its own.
     */
    private final double[][] patterns;

    /**
     * The scale of the error in each square-root rate, as {@code [horizon - 1][age]}. The error is this scale times a
     * sum of normal variables, each multiplied by its loading at that age.
     */
    private final double[][] units;

    /**
     * The standard deviation of the TFR's relative error at each horizon, as implied by the standard deviations of the
     * rates by age. The errors by age are split into one random factor that moves the TFR and others that change the
     * age pattern, and only the first is counted here.
     */
    private final double[] sizes;

    /**
     * Splits a forecast's errors by age into one random factor that moves the TFR and others that change only the age
     * pattern. The square-root rates and their standard deviations are indexed by horizon and age. All arrays must
     * cover both the last {@link Horizon} and {@code years} plus the TFR's known years.
     */
    ErrorFactors(double[][] roots, double[][] deviations, double[][] shares, TfrForecast tfr, int years) {
        this.roots = roots;
        this.shares = shares;
        this.tfr = tfr;
        this.years = years;
        patterns = AgeCorrelation.waves(roots[0].length);
        int exact = Math.min(tfr.known() + EXACT, Horizon.LAST.years()) - 1;
        level = rotate(effects(exact, deviations[exact]), shares[exact]);
        units = new double[roots.length][];
        sizes = new double[roots.length];
        for (int h = 0; h < roots.length; h++) {
            sizes[h] = Vectors.dot(effects(h, deviations[h]), level);
            units[h] = Vectors.scaled(sizes[h] > 0 ? 1 / sizes[h] : 0, deviations[h]);
        }
    }

    /**
     * Returns the moving-average weights that turn independent yearly shocks of variance 1 into errors with the given
     * variance at each horizon. The error of a good forecast is such a weighted sum (Wold's theorem). The squared
     * weight at lag j is the increase in variance from horizon j to j + 1. Where the given variances fall, the largest
     * so far is used instead.
     */
    static double[] shockWeights(double[] variances) {
        double[] psi = new double[variances.length];
        double reached = 0;
        for (int h = 0; h < psi.length; h++) {
            psi[h] = Math.sqrt(Math.max(0, variances[h] - reached));
            reached = Math.max(reached, variances[h]);
        }
        return psi;
    }

    /**
     * Adds the forecast's random error terms to the builder of its distribution. {@code meanAgeError} is the standard
     * deviation, in years, of an error in the mean age at birth that is already present at the origin, or 0.
     */
    void addTo(GaussianRates.Builder builder, double meanAgeError) {
        int skipped = Math.min(tfr.known(), years);
        double[][] variances = new double[patterns.length + 1][years + skipped];
        double[][] shift = new double[level.length][years + skipped];
        double[] fromAges = new double[years + skipped];
        for (int h = 0; h < fromAges.length; h++) {
            double total = square(tfr.deviations()[Math.min(h, TfrForecast.YEARS - 1)]);
            fromAges[h] = setPatterns(h, variances, MOST_FROM_PATTERN * total);
            fromAges[h] +=
                    meanAgeError > 0 ? setShift(h, shift, meanAgeError, MOST_FROM_PATTERN * (total - fromAges[h])) : 0;
        }
        // The TFR's errors count from the last known year. Conditioning on the known years removes their shocks, and
        // what is drawn once starts after them.
        double[] shocks = variances[patterns.length];
        double[] once = new double[years + skipped];
        for (int h = 0; h < years; h++) {
            int known = Math.min(h, TfrForecast.YEARS - 1);
            double total = square(tfr.deviations()[known]);
            total -= Math.min(MOST_FROM_AGES * total, fromAges[skipped + h]);
            double lasting = square(tfr.timing()[known] * StrictMath.expm1(-square(h / SPEED_KNOWN)))
                    + square(tfr.start()[known]);
            shocks[h] = Math.max(h == 0 ? 0 : shocks[h - 1], total - lasting);
            once[skipped + h] = Math.sqrt(Math.max(0, total - shocks[h]));
        }
        Arrays.setAll(variances, row -> Arrays.copyOf(variances[row], years));
        Arrays.setAll(shift, x -> Arrays.copyOf(shift[x], years));
        double[][] loadings = Arrays.copyOf(patterns, patterns.length + 1);
        loadings[patterns.length] = level;
        builder.add(ErrorTerm.shocksByFactor(
                loadings,
                Arrays.stream(variances).map(ErrorFactors::shockWeights).toArray(double[][]::new)));
        builder.add(ErrorTerm.oneOffByFactor(new double[][] {level, tilt(Horizon.LAST.years() - 1)}, new double[][] {
            Arrays.copyOf(once, years), postponement()
        }));
        builder.oneSidedMeanAge(postponement());
        if (meanAgeError > 0) {
            builder.add(ErrorTerm.oneOffByAge(new double[][] {Vectors.filled(level.length, 1)}, shift));
        }
        builder.scaleByCell(Arrays.stream(units)
                .limit(years)
                .map(row -> Vectors.scaled(2, row))
                .toArray(double[][]::new));
    }

    /**
     * Returns the shocks of {@link #addTo} that populations share: those of the TFR and of the longest waves over age,
     * which move the mean age. The error in postponement is the same everywhere.
     */
    Parameters shared(Parameters fit) {
        return SharedShocks.of(
                fit, new double[][] {{0, patterns.length, 0}, {0, 0, 0}, {0, 1, 0}, {0, 2, 0}, {1, 1, 1}, {1, 0, 0}});
    }

    /**
     * Subtracts from each error pattern (a sine or cosine function of age) the part that the error in the TFR explains,
     * in place. Returns the coefficients of the regression of each age's error on the TFR's error.
     */
    private double[] rotate(double[] effects, double[] byFrequency) {
        double[] covariances = new double[effects.length];
        for (int row = 0; row < patterns.length; row++) {
            double share = byFrequency[AgeCorrelation.frequency(row)];
            Vectors.addScaled(covariances, share * Vectors.dot(effects, patterns[row]), patterns[row]);
        }
        double variance = Vectors.dot(effects, covariances);
        double[] coefficients = Vectors.scaled(variance > 0 ? 1 / variance : 0, covariances);
        for (double[] wave : patterns) {
            Vectors.addScaled(wave, -Vectors.dot(effects, wave), coefficients);
        }
        return coefficients;
    }

    /**
     * Sets the variances, at one horizon, of the forecast errors that are meant to change only the age pattern of the
     * rates. Returns the variance that they still add to the TFR's relative error, which is at most {@code most}.
     */
    private double setPatterns(int h, double[][] variances, double most) {
        double[] effects = effects(h, units[h]);

        double wanted = 0;
        for (int row = 0; row < patterns.length; row++) {
            variances[row][h] = shares[h][AgeCorrelation.frequency(row)] * square(sizes[h]);
            wanted += variances[row][h] * square(Vectors.dot(effects, patterns[row]));
        }
        double added = 0;
        for (int row = 0; row < patterns.length; row++) {
            variances[row][h] *= wanted > most ? most / wanted : 1;
            variances[row][h] = Math.max(variances[row][h], h == 0 ? 0 : variances[row][h - 1]);
            added += variances[row][h] * square(Vectors.dot(effects, patterns[row]));
        }
        return Math.min(added, most);
    }

    /** Returns for each horizon the standard deviation, in years, of the mean age's error due to postponement. */
    private double[] postponement() {
        double most = (1 - TfrYear.high(tfr.tfr()[0])) * POSTPONEMENT;
        double[] deviations = new double[years];
        Arrays.setAll(deviations, h -> most / (1 + StrictMath.pow(POSTPONEMENT_HALFWAY / (h + 1), 3)));
        return deviations;
    }

    /**
     * Writes into {@code shift[age][h]} the errors by age that move the mean age at birth by {@code error} years, at
     * the horizon with index {@code h}. These errors also change the TFR to second order, and the method returns the
     * variance of that relative change. They are scaled down if the variance would exceed {@code most}.
     */
    private double setShift(int h, double[][] shift, double error, double most) {
        double[] tilt = tilt(h);
        double total = Vectors.dot(roots[h], roots[h]);
        double rise = 0;
        for (int x = 0; x < tilt.length && total > 0; x++) {
            rise += square(error * tilt[x] * units[h][x]) / total;
        }
        double share = rise > 0 ? Math.min(1, Math.sqrt(most / 2) / rise) : 0;
        for (int x = 0; x < tilt.length; x++) {
            shift[x][h] = Math.sqrt(share) * error * tilt[x];
        }
        return 2 * square(share * rise);
    }

    /**
     * Returns the change in each square-root rate that raises the mean age at birth by one year and, to first order,
     * leaves the TFR unchanged. It is for the horizon with index {@code h}, and each age's change is expressed as a
     * multiple of that age's error scale in {@link #units}.
     */
    private double[] tilt(int h) {
        double[] root = roots[h];
        double centre = AgeCurves.centre(root);
        double[] tilt = new double[root.length];
        Arrays.setAll(tilt, x -> root[x] * (x - centre));
        double total = Vectors.dot(root, root);
        double width = Math.max(LEAST_WIDTH * LEAST_WIDTH, total > 0 ? Vectors.dot(tilt, tilt) / total : 0);
        Arrays.setAll(tilt, x -> units[h][x] > 0 ? tilt[x] / (2 * width * units[h][x]) : 0);
        return tilt;
    }

    /** Returns for each age the relative change of the TFR that the given error in the square-root rate causes. */
    private double[] effects(int h, double[] errors) {
        double total = Vectors.dot(roots[h], roots[h]);
        double[] effects = new double[errors.length];
        Arrays.setAll(effects, x -> total > 0 ? 2 * roots[h][x] * errors[x] / total : 0);
        return effects;
    }

    private static double square(double value) {
        return value * value;
    }
}
