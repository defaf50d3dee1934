package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Optional;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.numeric.NormalPoints;
import org.fertcast.demography.numeric.PointSamples;
import org.fertcast.demography.numeric.SmoothQuantiles;
import org.fertcast.demography.numeric.Vectors;

/**
 * Computes the prediction bands of total fertility, mean age and births without sample paths, by evaluating each year's
 * distribution at the {@link NormalPoints} (fixed points that stand in for normal draws). Every year has the same
 * points, so the bands' edges are smooth.
 */
final class YearlyBands {
    private static final double[][] INTERPOLATION = NormalPoints.interpolation(Bands.PROBABILITIES);

    /**
     * The most forecast years whose rates are sorted in one batch to find their quantiles. It is about as many as fit
     * in a core's cache.
     */
    private static final int YEARS_AT_ONCE = 6;

    private YearlyBands() {}

    /**
     * Fills in the quantiles of the TFR, mean age and births in {@code bands[measure][column][year]}, where column 0
     * already holds the point forecasts.
     *
     * @return the number of years that were filled in, counted from the first. The later years need sample paths.
     */
    static int fill(Forecast forecast, Draws point, double[] probabilities, double[][][] bands) {
        double[][][] weights = weights(forecast, point, bands[1][0]);
        SummariesAtPoints totals = source(forecast.distribution(), weights).orElse(null);
        if (totals == null) {
            return 0;
        }
        int yearsOfBirths = point.women().length;
        BirthsSpread births = yearsOfBirths == 0
                ? null
                : People.of(forecast)
                        .byCohort()
                        .map(women -> new BirthsSpread(women.response(point.rates()), bands[2][0]))
                        .orElse(null);
        double highest = forecast.distribution() instanceof Rescaled cut ? cut.limit() : Double.POSITIVE_INFINITY;
        double[][] values = new double[weights.length][NormalPoints.COUNT];
        int years = forecast.horizon();
        PointSamples samples = new PointSamples(2 * years + yearsOfBirths);
        double youngest = forecast.definition().exactAge(forecast.ages().first());
        double oldest = forecast.definition().exactAge(forecast.ages().last());
        int done = 0;
        for (; done < years && !Double.isNaN(bands[1][0][done]) && totals.fill(done, values); done++) {
            double[] tfr = values[SummariesAtPoints.TFR];
            double[] mab = values[SummariesAtPoints.AGE_MOMENT];
            for (int i = 0; i < mab.length; i++) {
                double age = bands[1][0][done] + (tfr[i] > 0 ? mab[i] / tfr[i] : 0);
                mab[i] = age < youngest ? youngest : age > oldest ? oldest : age;
            }
            boolean withBirths = births != null && done < yearsOfBirths;
            if (!isWithin(tfr, highest)
                    || (births != null && withBirths && !births.widen(done, tfr, values[SummariesAtPoints.BIRTHS]))) {
                break;
            }
            for (int total = 0; total < (withBirths ? 3 : 2); total++) {
                samples.put(total * years + done, values[total]);
            }
        }
        put(samples.weightedByRank(SmoothQuantiles.weights(probabilities)), bands, years, done);
        return done;
    }

    /**
     * Returns the limits of the rates' prediction bands in the first {@code years} forecast years, for {@code count}
     * ages starting at the age index {@code from}. Each row is one limit (a quantile), and holds {@code count} values
     * for each year in turn.
     */
    static double[][] ofRates(YearlyRates source, int years, int ages, int from, int count) {
        double[][] limits = new double[INTERPOLATION.length][years * count];
        double[][] rates = Vectors.zeros(ages, NormalPoints.COUNT);
        int rounds = (years + YEARS_AT_ONCE - 1) / YEARS_AT_ONCE;
        int atOnce = (years + rounds - 1) / rounds;
        PointSamples samples = new PointSamples(atOnce * count);
        for (int first = 0; first < years; first += atOnce) {
            int taken = Math.min(atOnce, years - first);
            for (int h = 0; h < taken; h++) {
                source.yearlyRates(first + h, rates);
                for (int x = 0; x < count; x++) {
                    samples.put(h * count + x, rates[from + x]);
                }
            }
            double[][] quantiles = samples.weightedByRank(INTERPOLATION);
            for (int q = 0; q < quantiles.length; q++) {
                System.arraycopy(quantiles[q], 0, limits[q], first * count, taken * count);
            }
        }
        return limits;
    }

    /**
     * Returns whether at least 98% of the TFRs are below {@code highest} and above 0. At a TFR of 0 the mean age is
     * undefined.
     */
    private static boolean isWithin(double[] totals, double highest) {
        int outside = 0;
        for (double total : totals) {
            outside += total > 0 && total < highest ? 0 : 1;
        }
        return outside <= totals.length / 50;
    }

    private static Optional<SummariesAtPoints> source(PredictiveDistribution distribution, double[][][] weights) {
        if (distribution instanceof SuppliesWomen) {
            return Optional.empty();
        }
        if (distribution instanceof Rescaled rescaled) {
            double[][] factors = rescaled.factors();
            double[][][] scaled = new double[weights.length][factors.length][factors[0].length];
            for (int total = 0; total < weights.length; total++) {
                for (int h = 0; h < factors.length; h++) {
                    Vectors.addProducts(scaled[total][h], weights[total][h], factors[h]);
                }
            }
            return source(rescaled.inner(), scaled);
        }
        if (distribution instanceof JointlyNormal normal) {
            return HermiteSummaries.of(normal, weights);
        }
        if (distribution instanceof YearlyRates yearly && yearly.hasYearlyRates()) {
            double[][] rates = new double[distribution.frame().ages().size()][NormalPoints.COUNT];
            return Optional.of((year, values) -> {
                yearly.yearlyRates(year, rates);
                for (int total = 0; total < values.length; total++) {
                    Arrays.fill(values[total], 0);
                    Vectors.addScaled(values[total], weights[total][year], rates);
                }
                return true;
            });
        }
        return Optional.empty();
    }

    /**
     * Returns the weights {@code [measure][year][age]} that express the TFR, the mean age's numerator and the births as
     * weighted sums of a year's rates. The weights apply to the rates as the distribution draws them, before any
     * conversion to the forecast's age definition.
     */
    private static double[][][] weights(Forecast forecast, Draws point, double[] meanAges) {
        Frame frame = forecast.distribution().frame();
        double[][][] weights = {frame.newArray(), frame.newArray(), frame.newArray()};
        double firstAge = forecast.definition().exactAge(frame.ages().first());
        for (int h = 0; h < frame.horizon(); h++) {
            double meanIndex = Double.isNaN(meanAges[h]) ? 0 : meanAges[h] - firstAge;
            Arrays.fill(weights[SummariesAtPoints.TFR][h], 1);
            Arrays.setAll(weights[SummariesAtPoints.AGE_MOMENT][h], x -> x - meanIndex);
            if (h < point.women().length) {
                weights[SummariesAtPoints.BIRTHS][h] = point.women()[h].clone();
            }
        }
        if (frame.definition() != forecast.definition()) {
            double[][] shift = shift(frame.ages().size(), frame.definition(), forecast.definition());
            for (double[][] total : weights) {
                Arrays.setAll(
                        total,
                        h -> Arrays.stream(shift)
                                .mapToDouble(row -> Vectors.dot(row, total[h]))
                                .toArray());
            }
        }
        return weights;
    }

    /**
     * Returns the matrix of the conversion between age definitions: row x is the effect of the rate at age x on all
     * converted rates. It ignores the floor that keeps converted rates from going negative at the first and last age.
     */
    private static double[][] shift(int ages, AgeDefinition from, AgeDefinition to) {
        double[][] shift = new double[ages][];
        for (int x = 0; x < ages; x++) {
            double[] raised = Vectors.filled(ages, 2);
            raised[x] = 3;
            shift[x] =
                    Vectors.difference(AgeShift.convert(raised, from, to, new double[ages]), Vectors.filled(ages, 2));
        }
        return shift;
    }

    /**
     * Copies the quantiles of the TFR, mean age and births for the first {@code done} years into {@code bands}, and
     * raises negative values to 0. In {@code limits}, each row is one quantile, and holds {@code years} values for each
     * measure in turn.
     */
    private static void put(double[][] limits, double[][][] bands, int years, int done) {
        for (int total = 0; total < bands.length; total++) {
            for (int q = 0; q < limits.length; q++) {
                double[] column = bands[total][q + 1];
                for (int h = 0; h < Math.min(done, column.length); h++) {
                    column[h] = Math.max(0, limits[q][total * years + h]);
                }
            }
        }
    }
}
