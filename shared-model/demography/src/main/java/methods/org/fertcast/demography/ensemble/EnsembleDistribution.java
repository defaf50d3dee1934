package org.fertcast.demography.ensemble;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.ErrorTerm;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.Transform;
import org.fertcast.demography.numeric.Vectors;

/**
 * Turns a fit of the ensemble into one distribution over all ages and years. The fit has square-root rates and their
 * standard deviations at only a few horizons, and they are interpolated between those. After the last such horizon the
 * change of the age pattern fades and its variance levels off. Each year's rates are scaled to the {@link TfrForecast}
 * if the fit has one. Fits of the method's version 2 have none.
 */
final class EnsembleDistribution {
    static final String HORIZONS = "horizons";

    /** The key under which a fit stores the forecast square roots of the rates, as {@code [horizon][age]}. */
    static final String ROOTS = "roots";

    static final String DEVIATIONS = "deviations";

    /**
     * The key under which a fit stores how the error variance divides between cosine functions of age of different
     * frequencies ({@link AgeCorrelation}), as {@code [horizon][frequency]}.
     */
    static final String SHARES = "shares";

    /**
     * The key under which a fit stores the standard deviations of the sampling noise in the square-root rates, by age.
     */
    static final String NOISE = "noise";

    static final String TFR = "tfr";

    /** The key under which a fit stores the age pattern that a fertility transition ends in, as square-root rates. */
    static final String LOW_PATTERN = "lowPattern";

    /**
     * The key under which a fit stores the standard deviation, in years, of the error in the mean age at birth at the
     * origin.
     */
    static final String MEAN_AGE_ERROR = "meanAgeError";

    /**
     * The key of a flag in a stored fit. If it is present, the simulated paths are lowered until their median TFR
     * equals the TFR of the point forecast.
     */
    static final String CENTRED = "centred";

    /**
     * The factor by which the yearly change of the age pattern shrinks each year, beyond the longest horizon that the
     * ensemble is fitted at.
     */
    private static final double DAMPING = 0.85;

    /**
     * Beyond the longest horizon that the ensemble is fitted at, the error variance goes on growing. Its yearly
     * increase starts from the average increase up to that horizon and is multiplied by this factor each year.
     */
    private static final double VARIANCE_DAMPING = 0.96;

    /**
     * Long forecasts move a population's age pattern towards the one typical of low fertility as its TFR falls. If the
     * TFR starts at this value or above, the move is complete when it reaches {@link #TRANSITION_END}. If it starts
     * lower, the age pattern moves only part of the way.
     */
    private static final double TRANSITION_START = 3.5;

    /** The TFR at which a fertility transition counts as complete. */
    private static final double TRANSITION_END = 1.8;

    private final Parameters fit;
    private final double[] horizons;
    private final int last;

    /**
     * The number of years ahead that are computed. It covers every horizon that the ensemble was fitted at, even if a
     * shorter forecast was asked for, so that a longer forecast continues the same distribution. The
     * TFR's known years are added, since its errors count from the last of them.
     */
    private final int years;

    private EnsembleDistribution(Parameters fit, Frame frame) {
        this.fit = fit;
        horizons = fit.vector(HORIZONS);
        last = horizons.length - 1;
        int known =
                fit.part(TFR).isEmpty() ? 0 : TfrForecast.read(fit.part(TFR)).known();
        years = Math.max(frame.horizon() + known, (int) horizons[last]);
    }

    static GaussianRates of(Parameters fit, Frame frame) {
        return new EnsembleDistribution(fit, frame).build(frame);
    }

    /** Builds the distribution of the rates. It is normal in 2 x sqrt(rate) - 2, the Box-Cox transform of power 1/2. */
    private GaussianRates build(Frame frame) {
        double[][] roots = roots();
        double[][] deviations = deviations();
        double[][] shares = interpolated(fit.matrix(SHARES));
        double[] noise = fit.matrix(NOISE)[0];
        GaussianRates.Builder builder = GaussianRates.builder(frame, Transform.SQRT);
        if (fit.part(TFR).isEmpty()) {
            addWaves(builder, frame, deviations, shares);
        } else {
            TfrForecast tfr = TfrForecast.read(fit.part(TFR));
            follow(tfr, roots, deviations, noise);
            ErrorFactors errors = new ErrorFactors(roots, deviations, shares, tfr, frame.horizon());
            errors.addTo(builder, fit.number(MEAN_AGE_ERROR));
            builder.share(errors.shared(fit));
        }
        for (double[] row : roots) {
            Arrays.setAll(row, x -> 2 * row[x] - 2);
        }
        builder.mean(roots).noise(Vectors.scaled(2, noise));
        return (fit.has(CENTRED) ? builder.centreOnTotal() : builder).build();
    }

    private double[][] roots() {
        double[][] learnt = fit.matrix(ROOTS);
        double[][] roots = interpolated(learnt);
        double[] change = Vectors.difference(learnt[last], learnt[last - 1]);
        for (int h = (int) horizons[last]; h < roots.length; h++) {
            double carried = Horizon.carried(h + 1 - (int) horizons[last], DAMPING);
            double steps = carried / (horizons[last] - horizons[last - 1]);
            Arrays.setAll(roots[h], x -> Member.softened(learnt[last][x] + steps * change[x], learnt[last][x]));
        }
        return roots;
    }

    /**
     * Scales each year's square-root rates and their standard deviations to the forecast TFR, in place. Beyond the
     * longest horizon that the ensemble is fitted at, it also moves the age pattern towards that of low-fertility
     * populations as the TFR falls.
     */
    private void follow(TfrForecast tfr, double[][] roots, double[][] deviations, double[] noise) {
        double[] low = fit.matrix(LOW_PATTERN)[0];
        double start = tfr.tfr()[(int) horizons[last] - 1];
        double span = StrictMath.log(Math.max(start, TRANSITION_START) / TRANSITION_END);
        for (int h = 0; h < years; h++) {
            double total = tfr.tfr()[Math.min(h, TfrForecast.YEARS - 1)];
            double[] before = roots[h];
            double fall = StrictMath.log(start / Math.max(total, TRANSITION_END));
            double share = h < horizons[last] ? 0 : AgeCurves.clamp(fall / span, 0, 1);
            double[] pattern = Vectors.scaled(1 - share, AgeCurves.withTotal(before, 1));
            Vectors.addScaled(pattern, share, AgeCurves.withTotal(low, 1));
            roots[h] = AgeCurves.withTotal(pattern, total - Math.min(total / 2, Vectors.dot(noise, noise)));
            for (int x = 0; x < before.length; x++) {
                deviations[h][x] *= ErrorSize.change(roots[h][x]) / ErrorSize.change(before[x]);
            }
        }
    }

    /** Returns the standard deviations of the square-root rates by year and age. They never shrink with the horizon. */
    private double[][] deviations() {
        double[][] learnt = fit.matrix(DEVIATIONS);
        for (int k = 1; k <= last; k++) {
            for (int x = 0; x < learnt[k].length; x++) {
                learnt[k][x] = Math.max(learnt[k][x], learnt[k - 1][x]);
            }
        }
        double[][] deviations = interpolated(learnt);
        for (int h = (int) horizons[last]; h < deviations.length; h++) {
            double growth = Horizon.carried(h + 1 - (int) horizons[last], VARIANCE_DAMPING) / horizons[last];
            deviations[h] = Vectors.scaled(Math.sqrt(1 + growth), learnt[last]);
        }
        return deviations;
    }

    /**
     * Adds the random errors of a fit that has no separate forecast of the TFR. Each sine or cosine function of age in
     * {@link AgeCorrelation} is multiplied by a normal variable of its own, and their sum is scaled to the given
     * standard deviation at each year and age.
     */
    private static void addWaves(GaussianRates.Builder builder, Frame frame, double[][] deviations, double[][] shares) {
        double[][] waves = AgeCorrelation.waves(frame.ages().size());
        double[][] variances = new double[waves.length][frame.horizon()];
        for (int row = 0; row < waves.length; row++) {
            int frequency = AgeCorrelation.frequency(row);
            Arrays.setAll(variances[row], h -> shares[h][frequency] * Vectors.dot(deviations[h], deviations[h]));
        }
        ErrorTerm term = ErrorTerm.shocksByFactor(
                waves, Arrays.stream(variances).map(ErrorFactors::shockWeights).toArray(double[][]::new));
        double[][] scale = frame.newArray();
        term.addVariance(scale);
        for (int h = 0; h < scale.length; h++) {
            for (int x = 0; x < scale[h].length; x++) {
                scale[h][x] = 2 * deviations[h][x] / Math.sqrt(scale[h][x]);
            }
        }
        builder.add(term).scaleByCell(scale);
    }

    /**
     * Interpolates a table, such as rates by age, from one row for each horizon that the ensemble is fitted at to one
     * row for each year ahead. Years beyond the last such horizon repeat its row.
     */
    private double[][] interpolated(double[][] learnt) {
        double[][] rows = new double[years][learnt[0].length];
        for (int h = 0; h < years; h++) {
            Vectors.addScaled(rows[h], AgeCurves.interpolationWeights(horizons, h + 1), learnt);
        }
        return rows;
    }
}
