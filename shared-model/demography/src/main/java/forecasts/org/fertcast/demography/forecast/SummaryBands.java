package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;

/**
 * The bands of a forecast's totals in their stored form. Those that every job needs are kept: total fertility, mean age
 * and births. Completed fertility is found on demand. Forecasts of the first release hold all four, from their paths.
 */
final class SummaryBands {
    private static final List<Measure> KEPT = List.of(Measure.TFR, Measure.MAB, Measure.BIRTHS);

    /** The ages summed over. The first release has none. */
    private static final String AGES = "ages";

    private static final String POINT = "point";

    /** The limits less the point, in single precision. */
    private static final String LIMITS = "limits";

    /** The first release's form: the first year, and all columns. */
    private static final String FIRST = "first";

    private static final String BANDS = "bands";

    private SummaryBands() {}

    /** Over the counted ages. */
    static Parameters of(Forecast forecast, Range counted) {
        if (isFirstRelease(forecast)) {
            return asInFirstRelease(forecast, counted);
        }
        double[][][] bands = quantiles(forecast, counted, true, Bands.PROBABILITIES);
        Parameters.Builder stored = Parameters.builder().put(AGES, new double[] {counted.first(), counted.last()});
        for (int m = 0; m < bands.length; m++) {
            if (bands[m][0].length > 0) {
                stored.part(KEPT.get(m).id(), packed(bands[m]));
            }
        }
        return stored.build();
    }

    /** Whether the forecast was made when all bands without a closed form came from paths, as they then still must. */
    static boolean isFirstRelease(Forecast forecast) {
        return forecast.totals().has(Measure.TFR.id() + "." + BANDS);
    }

    /** The ages that the forecast's totals are summed over. */
    static Range counted(Forecast forecast) {
        if (!forecast.totals().has(AGES)) {
            return forecast.ages();
        }
        double[] ages = forecast.totals().vector(AGES);
        return new Range((int) ages[0], (int) ages[1]);
    }

    static Optional<Bands> read(Forecast forecast, Measure measure) {
        Parameters part = forecast.totals().part(measure.id());
        if (part.has(BANDS)) {
            return Optional.of(Bands.ofTotal(part.integer(FIRST), part.matrix(BANDS)));
        }
        if (part.has(POINT)) {
            return Optional.of(Bands.ofTotal(forecast.origin() + 1, unpacked(part)));
        }
        // The observed part of a cohort is kept for all ages together, so it has no value for some of them.
        boolean cohorts = measure == Measure.CFR
                && forecast.totals().has(AGES)
                && counted(forecast).equals(forecast.ages());
        return cohorts ? compute(forecast, forecast.ages(), measure) : Optional.empty();
    }

    /** One total that is not kept. */
    static Optional<Bands> compute(Forecast forecast, Range counted, Measure measure) {
        PathSummaries totals = new PathSummaries(forecast, counted, List.of(measure));
        double[][] columns = totals.quantiles(Bands.PROBABILITIES)[0];
        return columns[0].length == 0 ? Optional.empty() : Optional.of(Bands.ofTotal(totals.first(measure), columns));
    }

    /** {@code [measure][column][year]}, the points first: without paths for as many years as the distribution allows. */
    static double[][][] quantiles(Forecast forecast, Range counted, boolean withBirths, double[] probabilities) {
        PathSummaries paths =
                new PathSummaries(forecast, counted, withBirths ? KEPT : List.of(Measure.TFR, Measure.MAB));
        double[][] points = paths.values();
        double[][][] bands = new double[points.length][][];
        for (int m = 0; m < points.length; m++) {
            bands[m] = new double[1 + probabilities.length][points[m].length];
            bands[m][0] = points[m];
        }
        int done =
                counted.equals(forecast.ages()) ? YearlyBands.fill(forecast, paths.draws(), probabilities, bands) : 0;
        if (done < forecast.horizon()) {
            double[][][] drawn = paths.quantiles(probabilities);
            for (int m = 0; m < points.length; m++) {
                for (int column = 1; column < bands[m].length && done < points[m].length; column++) {
                    System.arraycopy(drawn[m][column], done, bands[m][column], done, points[m].length - done);
                }
            }
        }
        return bands;
    }

    private static Parameters asInFirstRelease(Forecast forecast, Range counted) {
        double[][][] bands = new PathSummaries(forecast, counted, KEPT).quantiles(Bands.PROBABILITIES);
        Parameters.Builder stored = Parameters.builder();
        for (int m = 0; m < bands.length; m++) {
            if (bands[m][0].length > 0) {
                stored.part(
                        KEPT.get(m).id(),
                        Parameters.builder()
                                .put(FIRST, forecast.origin() + 1)
                                .put(BANDS, bands[m])
                                .build());
            }
        }
        return stored.build();
    }

    private static Parameters packed(double[][] columns) {
        double[][] limits = new double[columns.length - 1][columns[0].length];
        for (int q = 0; q < limits.length; q++) {
            for (int h = 0; h < limits[q].length; h++) {
                limits[q][h] = columns[q + 1][h] - columns[0][h];
            }
        }
        return Parameters.builder()
                .put(POINT, columns[0])
                .putRounded(LIMITS, limits)
                .build();
    }

    private static double[][] unpacked(Parameters part) {
        double[] point = part.vector(POINT);
        double[][] limits = part.matrix(LIMITS);
        double[][] columns = new double[limits.length + 1][];
        columns[0] = point;
        for (int q = 0; q < limits.length; q++) {
            double[] limit = limits[q];
            Arrays.setAll(limit, h -> Math.max(0, point[h] + limit[h]));
            columns[q + 1] = limit;
        }
        return columns;
    }
}
