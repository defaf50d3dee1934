package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Optional;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.numeric.NormalPoints;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.SmoothQuantiles;
import org.fertcast.demography.numeric.Vectors;

/**
 * The bands of total fertility, mean age and births without paths, from each year's own distribution at the {@link
 * NormalPoints}. Every year has the same points, so the bands' edges are smooth.
 */
final class YearlyBands {
    private static final double[] POSITIONS = NormalPoints.positions(Bands.PROBABILITIES);

    private YearlyBands() {}

    /**
     * Fills in the limits of {@code bands[total][column][year]}, whose first columns hold the points.
     *
     * @return the number of years done, from the first. The others need paths.
     */
    static int fill(Forecast forecast, Draws point, double[] probabilities, double[][][] bands) {
        double[][][] weights = weights(forecast, point, bands[1][0]);
        YearlyTotals totals = source(forecast.distribution(), weights).orElse(null);
        if (totals == null) {
            return 0;
        }
        int yearsOfBirths = point.women().length;
        BirthsSpread births = Draws.projectionOf(forecast)
                .map(women -> new BirthsSpread(women.response(point.rates()), bands[2][0]))
                .orElse(null);
        double highest = forecast.distribution() instanceof Rescaled cut ? cut.limit() : Double.POSITIVE_INFINITY;
        double[][] values = new double[weights.length][NormalPoints.COUNT];
        SmoothQuantiles quantiles = new SmoothQuantiles(probabilities);
        double youngest = forecast.definition().exactAge(forecast.ages().first());
        double oldest = forecast.definition().exactAge(forecast.ages().last());
        for (int h = 0; h < forecast.horizon(); h++) {
            if (Double.isNaN(bands[1][0][h]) || !totals.fill(h, values)) {
                return h;
            }
            double[] tfr = values[YearlyTotals.TFR];
            double[] mab = values[YearlyTotals.AGE_MOMENT];
            for (int i = 0; i < mab.length; i++) {
                double age = bands[1][0][h] + (tfr[i] > 0 ? mab[i] / tfr[i] : 0);
                mab[i] = age < youngest ? youngest : age > oldest ? oldest : age;
            }
            if (!isWithin(tfr, highest)) {
                return h;
            }
            put(quantiles.of(tfr), bands[0], h);
            put(quantiles.of(mab), bands[1], h);
            if (births != null && h < yearsOfBirths) {
                if (!births.widen(h, tfr, values[YearlyTotals.BIRTHS])) {
                    return h;
                }
                put(quantiles.of(values[YearlyTotals.BIRTHS]), bands[2], h);
            }
        }
        return forecast.horizon();
    }

    /** The limits of each rate in the first years, {@code [limit][cell]}, at some of the ages by their indices. */
    static double[][] ofRates(YearlyRates source, int years, int ages, int from, int count) {
        double[][] limits = new double[POSITIONS.length][years * count];
        double[][] rates = new double[NormalPoints.COUNT][ages];
        double[] cell = new double[NormalPoints.COUNT];
        SampleQuantiles selection = new SampleQuantiles(NormalPoints.COUNT);
        for (int h = 0; h < years; h++) {
            source.yearlyRates(h, rates);
            for (int x = 0; x < count; x++) {
                for (int i = 0; i < cell.length; i++) {
                    cell[i] = rates[i][from + x];
                }
                double[] quantiles = selection.of(cell, POSITIONS);
                for (int q = 0; q < quantiles.length; q++) {
                    limits[q][h * count + x] = quantiles[q];
                }
            }
        }
        return limits;
    }

    /** Whether all but a few totals are below the limit, and above 0, where a mean age is anyone's guess. */
    private static boolean isWithin(double[] totals, double highest) {
        int outside = 0;
        for (double total : totals) {
            outside += total > 0 && total < highest ? 0 : 1;
        }
        return outside <= totals.length / 50;
    }

    private static Optional<YearlyTotals> source(PredictiveDistribution distribution, double[][][] weights) {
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
            return HermiteTotals.of(normal, weights);
        }
        if (distribution instanceof YearlyRates yearly && yearly.hasYearlyRates()) {
            double[][] rates =
                    new double[NormalPoints.COUNT][distribution.frame().ages().size()];
            return Optional.of((year, values) -> {
                yearly.yearlyRates(year, rates);
                sum(rates, weights[0][year], weights[1][year], weights[2][year], values);
                return true;
            });
        }
        return Optional.empty();
    }

    /** Three sums in one pass, since each alone would wait on its own additions. */
    private static void sum(double[][] rates, double[] first, double[] second, double[] third, double[][] values) {
        for (int i = 0; i < rates.length; i++) {
            double[] year = rates[i];
            double a = 0;
            double b = 0;
            double c = 0;
            for (int x = 0; x < year.length; x++) {
                a += first[x] * year[x];
                b += second[x] * year[x];
                c += third[x] * year[x];
            }
            values[0][i] = a;
            values[1][i] = b;
            values[2][i] = c;
        }
    }

    /** {@code [total][year][age]}, on the rates as they are drawn. */
    private static double[][][] weights(Forecast forecast, Draws point, double[] meanAges) {
        Frame frame = forecast.distribution().frame();
        double[][][] weights = {frame.newArray(), frame.newArray(), frame.newArray()};
        double firstAge = forecast.definition().exactAge(frame.ages().first());
        for (int h = 0; h < frame.horizon(); h++) {
            double meanIndex = Double.isNaN(meanAges[h]) ? 0 : meanAges[h] - firstAge;
            Arrays.fill(weights[YearlyTotals.TFR][h], 1);
            Arrays.setAll(weights[YearlyTotals.AGE_MOMENT][h], x -> x - meanIndex);
            if (h < point.women().length) {
                weights[YearlyTotals.BIRTHS][h] = point.women()[h].clone();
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

    /** How each drawn rate moves the rates in the other definition, as long as no edge is floored. */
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

    private static void put(double[] limits, double[][] columns, int year) {
        for (int q = 0; q < limits.length; q++) {
            columns[q + 1][year] = Math.max(0, limits[q]);
        }
    }
}
