package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.Range;

/**
 * Computes summary measures such as the TFR on one path after another, and their bands as quantiles over the paths. An
 * instance is not thread-safe.
 */
final class PathSummaries {
    private final Forecast forecast;
    private final Range counted;
    private final List<Measure> measures;
    private final Draws draws;
    private final CompletedFertility cohorts;

    /**
     * The current simulated path's values of the requested measures, such as the TFR or births, as
     * {@code [measure][year]}. The array of a measure that cannot be computed is empty.
     */
    private final double[][] values;

    PathSummaries(Forecast forecast, Range counted, List<Measure> measures) {
        this.forecast = forecast;
        this.counted = counted;
        this.measures = measures;
        draws = new Draws(forecast, forecast.horizon(), measures.contains(Measure.BIRTHS));
        cohorts = new CompletedFertility(
                forecast.jumpOff(), forecast.distribution().frame());
        values = measures.stream()
                .map(measure -> new double
                        [switch (measure) {
                            case BIRTHS -> draws.women().length;
                            case CFR -> cohorts.count();
                            default -> forecast.horizon();
                        }])
                .toArray(double[][]::new);
        compute();
    }

    /** Returns the first forecast year, or the first cohort if the measure is completed fertility. */
    int first(Measure measure) {
        return measure == Measure.CFR ? cohorts.firstCohort() : forecast.origin() + 1;
    }

    /**
     * Returns a copy of the requested measures, such as the TFR or births, as {@code [measure][year]}. They are those
     * of the latest simulated path, or of the point forecast before any path is drawn.
     */
    double[][] values() {
        return Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    }

    Draws draws() {
        return draws;
    }

    private void next() {
        draws.next();
        compute();
    }

    /**
     * Draws the paths, and returns {@code [measure][column][year]} with the point forecast as the first column and then
     * the quantiles. A path with no births in a year has no mean age, and takes that of the point forecast.
     */
    double[][][] quantiles(double[] probabilities) {
        double[][] points = values();
        double[][][] samples = new double[values.length][][];
        Arrays.setAll(samples, m -> new double[values[m].length][Forecast.PATHS]);
        boolean any = Arrays.stream(values).anyMatch(years -> years.length > 0);
        for (int path = 0; any && path < Forecast.PATHS; path++) {
            next();
            for (int m = 0; m < values.length; m++) {
                for (int i = 0; i < values[m].length; i++) {
                    samples[m][i][path] = Double.isNaN(values[m][i]) ? points[m][i] : values[m][i];
                }
            }
        }
        double[][][] bands = new double[values.length][][];
        boolean smooth = SummaryBands.isSmooth(forecast) && Arrays.equals(probabilities, Bands.PROBABILITIES);
        Arrays.setAll(
                bands,
                m -> smooth
                        ? smoothed(measures.get(m), points[m], samples[m])
                        : Bands.columns(points[m], samples[m], probabilities));
        return bands;
    }

    private double[][] smoothed(Measure measure, double[] points, double[][] samples) {
        SmoothBands smooth = new SmoothBands(points.length);
        double[][] columns = smooth.columns(points, samples);
        Projection projection =
                forecast.provenance().specification().conditions().projection();
        if (projection != null
                && projection.population().equals(forecast.provenance().population())) {
            int[] withBands = projection.targets().stream()
                    .filter(target ->
                            target.band() != null && target.indicator().id().equals(measure.id()))
                    .mapToInt(target -> target.year() - first(measure))
                    .filter(index -> index >= 0 && index < points.length)
                    .toArray();
            smooth.keepEighty(columns, samples, withBands);
        }
        return columns;
    }

    private void compute() {
        double[][] rates = draws.rates();
        int from = counted.first() - forecast.ages().first();
        int to = from + counted.size();
        for (int m = 0; m < values.length; m++) {
            Measure measure = measures.get(m);
            if (measure == Measure.CFR) {
                cohorts.project(draws.cohortRates(), values[m]);
                continue;
            }
            for (int h = 0; h < values[m].length; h++) {
                values[m][h] = switch (measure) {
                    case BIRTHS -> Births.sum(rates[h], draws.women()[h], from, to);
                    case MAB -> meanAge(rates[h], from, to);
                    default -> sum(rates[h], from, to);
                };
            }
        }
    }

    private static double sum(double[] rates, int from, int to) {
        double sum = 0;
        for (int x = from; x < to; x++) {
            sum += rates[x];
        }
        return sum;
    }

    private double meanAge(double[] rates, int from, int to) {
        double sum = 0;
        // The cumulative rates add up to the sum over ages of rate x (years left to the end of the age range). The mean
        // age is the end of the range less that sum divided by the TFR, so the loop needs no multiplication.
        double distance = 0;
        for (int x = from; x < to; x++) {
            sum += rates[x];
            distance += sum;
        }
        return forecast.definition().exactAge(counted.last() + 1) - distance / sum;
    }
}
