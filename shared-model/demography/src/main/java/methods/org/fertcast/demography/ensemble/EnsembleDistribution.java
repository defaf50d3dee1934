package org.fertcast.demography.ensemble;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.ErrorTerm;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.Transform;
import org.fertcast.demography.numeric.Vectors;

/**
 * Turns a fit into one distribution over all ages and years. Between the learnt horizons the roots and their standard
 * deviations are interpolated. After the last, the change of the age pattern fades and its variance levels off. Each
 * year's rates are scaled to the {@link TfrForecast}, where the fit has one. Fits of version 2 have none.
 */
final class EnsembleDistribution {
    static final String HORIZONS = "horizons";

    /** {@code [horizon][age]}, on the scale of roots. */
    static final String ROOTS = "roots";

    static final String DEVIATIONS = "deviations";

    /** {@code [horizon][frequency]} */
    static final String SHARES = "shares";

    /** Standard deviations by age. */
    static final String NOISE = "noise";

    static final String TFR = "tfr";

    /** The roots by age that a transition ends in. */
    static final String LOW_PATTERN = "lowPattern";

    /** The standard deviation of the error in the mean age at the origin, in years. */
    static final String MEAN_AGE_ERROR = "meanAgeError";

    /** Present if the point's TFR is to be the median of the paths. */
    static final String CENTRED = "centred";

    /** The yearly damping of the last learnt change. */
    private static final double DAMPING = 0.85;

    /** After the last horizon the variance first grows by its yearly average, and then by this factor less each year. */
    private static final double VARIANCE_DAMPING = 0.96;

    /** A fall from the first TFR to the second brings the whole of the low pattern. */
    private static final double TRANSITION_START = 3.5;

    private static final double TRANSITION_END = 1.8;

    private final Parameters fit;
    private final double[] horizons;
    private final int last;

    /** Enough for any frame, so that a longer horizon continues the same distribution. */
    private final int years;

    private EnsembleDistribution(Parameters fit, Frame frame) {
        this.fit = fit;
        horizons = fit.vector(HORIZONS);
        last = horizons.length - 1;
        years = Math.max(frame.horizon(), (int) horizons[last]);
    }

    static GaussianRates of(Parameters fit, Frame frame) {
        return new EnsembleDistribution(fit, frame).build(frame);
    }

    /** The Box-Cox scale is 2 x root - 2. */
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
            new ErrorFactors(roots, deviations, shares, tfr, frame.horizon())
                    .addTo(builder, fit.number(MEAN_AGE_ERROR));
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

    /** Scales the roots to the TFR, and moves their pattern to the low one as far as a transition goes on. */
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

    /** They never shrink with the horizon. */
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

    /** With no TFR to follow, each wave over age is a factor as it is, and each cell has its own deviation. */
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

    /** A row for each year; the last learnt row continues. */
    private double[][] interpolated(double[][] learnt) {
        double[][] rows = new double[years][learnt[0].length];
        for (int h = 0; h < years; h++) {
            Vectors.addScaled(rows[h], AgeCurves.interpolationWeights(horizons, h + 1), learnt);
        }
        return rows;
    }
}
