package org.fertcast.demography.joint;

import java.util.Arrays;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Indicators;

/**
 * Moves a simulated path of rates to the TFR and mean age that the user's targets ask of it, as a {@link Reshaping}
 * states them. A year's rates f(x) become c f(x) q^x, the least change in relative entropy that meets both.
 */
@Internal
public final class PathMover {
    private static final double LEAST_ROOT = 0.1;

    /**
     * The square root of each year's TFR in the point forecast, before the user's targets move it. {@link #means} holds
     * the same forecast's mean ages at birth, less the youngest age.
     */
    private final double[] roots;

    private final double[] means;
    private final double[][] tfr;
    private final double[][] mab;

    /**
     * Prepares to adjust simulated paths of rates to the user's targets, as {@code reshaping} states them.
     * {@code central} is the point forecast of the rates before the adjustment.
     */
    public PathMover(Reshaping reshaping, double[][] central) {
        roots = Arrays.stream(Indicators.tfrs(central)).map(Math::sqrt).toArray();
        means = Arrays.stream(central).mapToDouble(Indicators::meanIndex).toArray();
        tfr = factors(reshaping.tfr());
        mab = factors(reshaping.mab());
        Arrays.setAll(tfr[0], h -> StrictMath.exp(0.5 * tfr[0][h]));
    }

    /**
     * Adjusts one simulated path of rates, {@code [h - 1][age]}, in place, to the TFR and mean age that it has under
     * the user's targets.
     */
    public void move(double[][] rates) {
        for (int h = 0; h < rates.length; h++) {
            double total = Indicators.tfr(rates[h]);
            if (!(total > 0)) {
                continue;
            }
            // The user's targets multiply the square root of the point forecast's TFR by a factor. The path's gap from
            // the point forecast, also in square roots, is divided by the same factor. This keeps the spread of the TFR
            // itself unchanged, since that spread is about 2 x the square root of the TFR x the gap.
            double gap = Math.sqrt(total) - roots[h];
            double centre = roots[h] * tfr[0][h];
            double root = Math.max(LEAST_ROOT * centre, centre + gap * tfr[gap < 0 ? 1 : 2][h] / tfr[0][h]);
            double mean = Indicators.meanIndex(rates[h]);
            double late = mean - means[h];
            double shift = mab[0][h] + late * (mab[late < 0 ? 1 : 2][h] - 1);
            if (Math.abs(shift) > 1e-9) {
                tilt(rates[h], Math.max(1, Math.min(rates[h].length - 2, mean + shift)));
            }
            double factor = root * root / Indicators.tfr(rates[h]);
            for (int x = 0; x < rates[h].length; x++) {
                rates[h][x] *= factor;
            }
        }
    }

    /**
     * Multiplies the rates by q^x so that their mean age index is {@code wanted}. Newton's method finds q, since the
     * derivative of the mean with respect to log q is the variance of age.
     */
    private static void tilt(double[] rates, double wanted) {
        for (int step = 0; step < 12; step++) {
            double sum = 0;
            double first = 0;
            double second = 0;
            for (int x = 0; x < rates.length; x++) {
                double distance = x - wanted;
                sum += rates[x];
                first += rates[x] * distance;
                second += rates[x] * distance * distance;
            }
            double miss = first / sum;
            double variance = second / sum - miss * miss;
            if (Math.abs(miss) < 1e-4 || !(variance > 1e-6)) {
                return;
            }
            double ratio = StrictMath.exp(Math.max(-0.2, Math.min(0.2, -miss / variance)));
            double factor = 1;
            for (int x = 0; x < rates.length; x++, factor *= ratio) {
                rates[x] *= factor;
            }
        }
    }

    private static double[][] factors(Parameters curves) {
        return new double[][] {
            curves.vector(Reshaping.CENTRE),
            Arrays.stream(curves.vector(Reshaping.BELOW)).map(StrictMath::exp).toArray(),
            Arrays.stream(curves.vector(Reshaping.ABOVE)).map(StrictMath::exp).toArray()
        };
    }
}
