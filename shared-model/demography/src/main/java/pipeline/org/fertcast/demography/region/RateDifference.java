package org.fertcast.demography.region;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * The forecast of a log ratio of fertility rates, by year and age: between two groups of sibling regions, or between a
 * sub-region and a region to which it does not add up. The point forecast is stored at a few horizons. The error
 * variances are stored for the coefficients of the first basis curves over age ({@link AgeBasis}).
 */
final class RateDifference {
    /**
     * The horizons, in years, at which the point forecast of the log ratio between two areas' rates is stored. It is
     * linear between them, and constant after the last.
     */
    static final List<Integer> HORIZONS = List.of(1, 3, 8, 20, 50);

    /**
     * The log ratio between two areas' rates is a weighted sum of cosine curves over age, of rising frequency. This
     * many of the first curves have a random error in their weight. The last of them also carries the variance of all
     * curves of higher frequency.
     */
    static final int UNCERTAIN_CURVES = 4;

    // The error of each basis curve's coefficient is a persistent AR(1) plus a transient AR(1) plus white noise. These
    // are the indices of its terms in an array: the covariance matrix of the two AR(1)s at the origin, then the
    // variances of the three components' yearly innovations.
    private static final int LASTING = 0;
    private static final int COVARIANCE = 1;
    private static final int PASSING = 2;
    private static final int LASTING_SHOCK = 3;
    private static final int PASSING_SHOCK = 4;
    private static final int YEARLY = 5;

    /** The length of the array that {@link #errorOf} returns. */
    static final int ERROR_SIZE = UNCERTAIN_CURVES * (YEARLY + 1);

    private final AgeBasis basis;

    /**
     * The point forecast of the log ratio between two areas' rates at each of the {@link #HORIZONS}, as
     * {@code [horizon][age]}.
     */
    private final double[][] centres;

    private final double[] error;
    private final double[] persistence;

    RateDifference(Parameters stored, AgeBasis basis, double[] persistence) {
        this.basis = basis;
        this.persistence = persistence.clone();
        centres = Arrays.stream(stored.matrix("centre")).map(basis::combine).toArray(double[][]::new);
        error = stored.vector("error");
    }

    /**
     * Returns the stored form of a forecast of the log ratio between two areas' rates. {@code centres} is the point
     * forecast {@code [horizon][age]} at the {@link #HORIZONS}, and {@code error} is a weighted sum of the arrays of
     * variances that {@link #errorOf} returns.
     */
    static Parameters stored(AgeBasis basis, double[][] centres, double[] error) {
        return Parameters.builder()
                .putRounded("centre", Arrays.stream(centres).map(basis::project).toArray(double[][]::new))
                .putRounded("error", new double[][] {error})
                .build();
    }

    /**
     * Returns the variances and covariances of the error in the forecast log ratio of one sub-region's rates to its
     * region's, packed into one array. The arrays of independent sub-regions can be added.
     */
    static double[] errorOf(List<DifferenceModel> models, List<DifferenceModel.State> states) {
        double[] error = new double[ERROR_SIZE];
        for (int k = 0; k < models.size(); k++) {
            int at = Math.min(k, UNCERTAIN_CURVES - 1) * (YEARLY + 1);
            error[at + LASTING] += states.get(k).lastingVariance();
            error[at + COVARIANCE] += states.get(k).covariance();
            error[at + PASSING] += states.get(k).passingVariance();
            error[at + LASTING_SHOCK] += models.get(k).lastingShock();
            error[at + PASSING_SHOCK] += models.get(k).passingShock();
            error[at + YEARLY] += models.get(k).yearly();
        }
        return error;
    }

    /**
     * Returns roughly the variance of the error in the level of the log rates five years ahead, from an array that
     * {@link #errorOf} gave. It serves to compare the errors of two areas.
     */
    static double typicalVariance(double[] error) {
        return error[LASTING]
                + 2 * error[COVARIANCE]
                + error[PASSING]
                + 5 * (error[LASTING_SHOCK] + error[PASSING_SHOCK])
                + error[YEARLY];
    }

    /**
     * Returns the point forecast of the ratio between two areas' rates by age, h years after the origin, when the
     * region that contains them has {@code wholeRates}. The ratios are scaled so that the ratio of TFRs does not move
     * with that region's timing of births: when births shift to later ages, an area of young mothers is assumed to
     * postpone its births too, and not to lose them.
     */
    double[] ratios(int h, double[] wholeRates) {
        int upper = 1;
        while (upper < HORIZONS.size() - 1 && HORIZONS.get(upper) < h) {
            upper++;
        }
        int from = HORIZONS.get(upper - 1);
        double share = Math.min(1, (h - from) / (double) (HORIZONS.get(upper) - from));
        double[] ratios = Vectors.scaled(1 - share, centres[upper - 1]);
        Vectors.addScaled(ratios, share, centres[upper]);
        double drift = basis.drift(ratios, wholeRates);
        Arrays.setAll(ratios, x -> Math.exp(ratios[x] - drift));
        return ratios;
    }

    Paths paths(Shocks shocks) {
        return new Paths(shocks);
    }

    /** Simulates the ratio between two areas' fertility rates on one batch of paths, year by year. */
    final class Paths {
        private final Shocks shocks;
        private final int curves = Math.min(UNCERTAIN_CURVES, basis.size());
        private final float[][] lasting = new float[UNCERTAIN_CURVES][Shocks.BATCH];
        private final float[][] passing = new float[UNCERTAIN_CURVES][Shocks.BATCH];
        private final float[][] sums = new float[UNCERTAIN_CURVES][Shocks.BATCH];
        private final double[] drifts = new double[UNCERTAIN_CURVES];
        private double[] centre = new double[0];
        private int year;

        private Paths(Shocks shocks) {
            this.shocks = shocks;
            for (int k = 0; k < curves; k++) {
                shocks.addNormals(lasting[k], Math.sqrt(error(k, LASTING)));
                double slope = error(k, COVARIANCE) / error(k, LASTING);
                PathArithmetic.add(passing[k], (float) slope, lasting[k]);
                shocks.addNormals(passing[k], Math.sqrt(Math.max(0, error(k, PASSING) - slope * error(k, COVARIANCE))));
            }
        }

        void nextYear(double[] wholeRates) {
            centre = ratios(++year, wholeRates);
            for (int k = 0; k < curves; k++) {
                drifts[k] = basis.drift(basis.curve(k), wholeRates);
                PathArithmetic.scale(lasting[k], (float) DifferenceModel.LASTING);
                shocks.addNormals(lasting[k], Math.sqrt(error(k, LASTING_SHOCK)));
                PathArithmetic.scale(passing[k], (float) persistence[k]);
                shocks.addNormals(passing[k], Math.sqrt(error(k, PASSING_SHOCK)));
                System.arraycopy(lasting[k], 0, sums[k], 0, Shocks.BATCH);
                PathArithmetic.add(sums[k], 1, passing[k]);
                shocks.addNormals(sums[k], Math.sqrt(error(k, YEARLY)));
            }
        }

        /**
         * Returns the errors in the curves' coefficients in the year being simulated, as {@code [curve][path]}. The
         * caller may change them before it asks for the ratios.
         */
        float[][] errors() {
            return sums;
        }

        double centre(int age) {
            return centre[age];
        }

        /**
         * Overwrites {@code ratios} with each path's ratio between the two areas' fertility rates, at one age in the
         * year being simulated.
         */
        void ratiosAt(int age, float[] ratios) {
            float[] first = sums[0];
            float[] second = sums[1];
            float[] third = sums[2];
            float[] fourth = sums[3];
            float b = loading(1, age);
            float c = loading(2, age);
            float d = loading(3, age);
            for (int i = 0; i < ratios.length; i++) {
                ratios[i] = first[i] + b * second[i] + c * third[i] + d * fourth[i];
            }
            PathArithmetic.toFactors(ratios, (float) centre[age]);
        }

        private float loading(int curve, int age) {
            return curve < curves ? (float) (basis.at(curve, age) - drifts[curve]) : 0;
        }

        private double error(int curve, int term) {
            return error[curve * (YEARLY + 1) + term];
        }
    }
}
