package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.ErrorTerm;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.Transform;
import org.fertcast.demography.numeric.Vectors;

/**
 * Turns the forecasts at the learnt horizons into one distribution over all ages and years. Between those horizons the
 * means and standard deviations are interpolated. After the last, the change fades and the variance levels off.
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

    /** The yearly damping of the last learnt change. */
    private static final double DAMPING = 0.85;

    /** After the last horizon the variance first grows by its yearly average, and then by this factor less each year. */
    private static final double VARIANCE_DAMPING = 0.96;

    private final Parameters fit;
    private final Frame frame;
    private final double[] horizons;
    private final int last;

    private EnsembleDistribution(Parameters fit, Frame frame) {
        this.fit = fit;
        this.frame = frame;
        horizons = fit.vector(HORIZONS);
        last = horizons.length - 1;
    }

    static GaussianRates of(Parameters fit, Frame frame) {
        return new EnsembleDistribution(fit, frame).build();
    }

    /** The Box-Cox scale is 2 x root - 2. */
    private GaussianRates build() {
        double[][] means = roots();
        for (double[] row : means) {
            Arrays.setAll(row, x -> 2 * row[x] - 2);
        }
        double[][] deviations = deviations();
        ErrorTerm waves = waves(deviations);
        double[][] scale = frame.newArray();
        waves.addVariance(scale);
        for (int h = 0; h < scale.length; h++) {
            for (int x = 0; x < scale[h].length; x++) {
                scale[h][x] = 2 * deviations[h][x] / Math.sqrt(scale[h][x]);
            }
        }
        return GaussianRates.builder(frame, Transform.SQRT)
                .mean(means)
                .add(waves)
                .scaleByCell(scale)
                .noise(Vectors.scaled(2, fit.matrix(NOISE)[0]))
                .build();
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

    /**
     * Each wave takes a new shock every year. The error of a good forecast is a sum of such shocks (Wold), and the
     * square of the weight at lag j is what the variance gains from horizon j to j + 1.
     */
    private ErrorTerm waves(double[][] deviations) {
        double[][] shares = interpolated(fit.matrix(SHARES));
        double[][] waves = AgeCorrelation.waves(frame.ages().size());
        double[][] psi = new double[waves.length][frame.horizon()];
        for (int row = 0; row < waves.length; row++) {
            double reached = 0;
            for (int h = 0; h < frame.horizon(); h++) {
                double variance = Math.max(reached, shares[h][row / 2] * Vectors.dot(deviations[h], deviations[h]));
                psi[row][h] = Math.sqrt(variance - reached);
                reached = variance;
            }
        }
        // Row 1 is the sine of frequency 0.
        int[] rows = IntStream.range(0, waves.length).filter(row -> row != 1).toArray();
        return ErrorTerm.shocksByFactor(
                Arrays.stream(rows).mapToObj(row -> waves[row]).toArray(double[][]::new),
                Arrays.stream(rows).mapToObj(row -> psi[row]).toArray(double[][]::new));
    }

    /** A row for each year of the frame; the last learnt row continues. */
    private double[][] interpolated(double[][] learnt) {
        double[][] rows = new double[frame.horizon()][];
        int upper = 1;
        for (int h = 1; h <= rows.length; h++) {
            if (upper < last && horizons[upper] < h) {
                upper++;
            }
            double share = Math.min(1, (h - horizons[upper - 1]) / (horizons[upper] - horizons[upper - 1]));
            rows[h - 1] = Vectors.scaled(1 - share, learnt[upper - 1]);
            Vectors.addScaled(rows[h - 1], share, learnt[upper]);
        }
        return rows;
    }
}
