package org.fertcast.demography.region;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * The ratio of women between two groups of sibling regions, in a form small enough to store with each of them. The
 * ratio is that of the sums of the groups' places in their {@link ShareProjection}, so it does not depend on how the
 * places were grouped. A cohort carries its log ratio along, and the yearly change at each age is stored as a constant
 * plus three terms that fade at different speeds.
 */
final class WomenShare implements WomenRatio {
    /** The factors by which the terms of the yearly change shrink each year. Stored forecasts depend on them. */
    private static final double[] FADINGS = {1, 0.97, 0.8, 0.5};

    /** The number of projected years to which the terms are fitted. */
    private static final int FITTED_YEARS = 50;

    /** The weights {@code [h - 1][term]} that turn the yearly changes into the terms' least-squares coefficients. */
    private static final double[][] LEAST_SQUARES = leastSquares(0);

    /** The same weights for the youngest age, which has no constant term, since its trend must come to an end. */
    private static final double[][] LEAST_SQUARES_AT_ENTRY = leastSquares(1);

    /** This is added to each side's share, so that one which is lost in rounding still has a logarithm. */
    private static final double LEAST_SHARE = 1e-13;

    private static final String START = "start";
    private static final String CHANGES = "changes";
    private static final String ERRORS = "errors";

    /** The log ratios at the origin, first of the girls about to reach the youngest age, and then by age. */
    private final double[] start;

    /** The coefficients of the yearly change in the log ratio, as {@code [term][age]}. */
    private final double[][] changes;

    private final ShareErrors errors;

    WomenShare(Parameters stored) {
        start = stored.vector(START);
        changes = stored.matrix(CHANGES);
        double[] variances = stored.vector(ERRORS);
        errors = new ShareErrors(variances[0], variances[1], variances[2], variances[3]);
    }

    static boolean isFormOf(Parameters stored) {
        return stored.has(CHANGES);
    }

    /**
     * Projects the places' shares, and returns for each division the point forecast of the ratio between its sides. The
     * errors are still to be added by {@link #withErrors}.
     */
    static List<Parameters> fit(List<NetMigration> places, List<Halving.Cut> cuts) {
        ShareProjection projection = new ShareProjection(places);
        double[][] starts = logRatios(projection, places.size(), cuts);
        int ages = places.get(0).start().length;
        double[][][] changes = new double[cuts.size()][FADINGS.length][ages];
        double[][] before = starts;
        for (int h = 0; h < FITTED_YEARS; h++) {
            projection.nextYear();
            double[][] now = logRatios(projection, places.size(), cuts);
            for (int cut = 0; cut < now.length; cut++) {
                for (int x = 0; x < ages; x++) {
                    double[] weights = (x == 0 ? LEAST_SQUARES_AT_ENTRY : LEAST_SQUARES)[h];
                    for (int term = 0; term < weights.length; term++) {
                        changes[cut][term][x] += weights[term] * (now[cut][x + 1] - before[cut][x]);
                    }
                }
            }
            before = now;
        }
        return IntStream.range(0, cuts.size())
                .mapToObj(cut -> Parameters.builder()
                        .putRounded(START, new double[][] {starts[cut]})
                        .putRounded(CHANGES, changes[cut])
                        .build())
                .toList();
    }

    /** Adds to a stored point forecast the variances of the log ratio between two sides with independent errors. */
    static Parameters withErrors(Parameters point, ShareErrors first, ShareErrors second) {
        double[] variances = {
            first.usual() + second.usual(),
            first.boom() + second.boom(),
            first.cohort() + second.cohort(),
            first.growth() + second.growth()
        };
        return point.toBuilder().putRounded(ERRORS, new double[][] {variances}).build();
    }

    /** Returns the ratios {@code [h - 1][age]} of a stored point forecast, which need not have its errors yet. */
    static double[][] ratios(Parameters point, int horizon) {
        return ratios(point.vector(START), point.matrix(CHANGES), horizon);
    }

    @Override
    public double[][] ratios(int horizon) {
        return ratios(start, changes, horizon);
    }

    /** Returns paths whose two shared errors are those of the usual shocks to migration, and those of a boom. */
    @Override
    public Paths paths(Shocks shocks, int horizon) {
        float[][] yearly = new float[2][Shocks.BATCH];
        float[][] sums = new float[2][Shocks.BATCH];
        float[][] shown = new float[2][Shocks.BATCH];
        return new Paths(shocks, ratios(horizon), start.length - 1, errors.cohort(), errors.growth()) {
            @Override
            void draw(int h) {
                draw(0, ShareErrors.PERSISTENCE, Math.sqrt(errors.usual()));
                draw(1, NetMigration.FADING, Math.sqrt(errors.boom()) * Math.pow(ShareErrors.CALMING, h - 1));
            }

            private void draw(int term, double persistence, double deviation) {
                PathArithmetic.scale(yearly[term], (float) persistence);
                shocks.addNormals(yearly[term], deviation);
                PathArithmetic.add(sums[term], 1, yearly[term]);
                System.arraycopy(sums[term], 0, shown[term], 0, Shocks.BATCH);
            }

            @Override
            float[][] errors() {
                return shown;
            }
        };
    }

    private static double[][] ratios(double[] start, double[][] changes, int horizon) {
        int ages = start.length - 1;
        double[][] ratios = new double[horizon][ages];
        double[] logs = Arrays.copyOf(start, ages);
        double[] left = Vectors.filled(FADINGS.length, 1);
        for (double[] year : ratios) {
            for (int term = 0; term < left.length; term++) {
                left[term] *= FADINGS[term];
                Vectors.addScaled(logs, left[term], changes[term]);
            }
            Arrays.setAll(year, x -> StrictMath.exp(logs[x]));
            System.arraycopy(logs, 0, logs, 1, ages - 1);
        }
        return ratios;
    }

    /**
     * Returns each division's log ratios in the year that the projection has reached, in the layout of {@link #start}.
     */
    private static double[][] logRatios(ShareProjection projection, int places, List<Halving.Cut> cuts) {
        // A side's sum is the difference of two running sums over the places.
        double[][] running = new double[places + 1][projection.shares(0).length];
        for (int i = 0; i < places; i++) {
            running[i + 1] = running[i].clone();
            Vectors.addScaled(running[i + 1], 1, projection.shares(i));
        }
        return cuts.stream()
                .map(cut -> {
                    double[] first = Vectors.difference(running[cut.middle()], running[cut.from()]);
                    double[] second = Vectors.difference(running[cut.to()], running[cut.middle()]);
                    Arrays.setAll(first, x -> StrictMath.log((first[x] + LEAST_SHARE) / (second[x] + LEAST_SHARE)));
                    return first;
                })
                .toArray(double[][]::new);
    }

    private static double[][] leastSquares(int firstTerm) {
        SimpleMatrix terms = new SimpleMatrix(FITTED_YEARS, FADINGS.length - firstTerm);
        for (int h = 0; h < FITTED_YEARS; h++) {
            for (int term = firstTerm; term < FADINGS.length; term++) {
                terms.set(h, term - firstTerm, StrictMath.pow(FADINGS[term], h + 1));
            }
        }
        SimpleMatrix inverse = terms.pseudoInverse();
        double[][] weights = new double[FITTED_YEARS][FADINGS.length];
        for (int h = 0; h < FITTED_YEARS; h++) {
            for (int term = firstTerm; term < FADINGS.length; term++) {
                weights[h][term] = inverse.get(term - firstTerm, h);
            }
        }
        return weights;
    }
}
