package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;

/**
 * Computes, stores and reads the bands of a forecast's summary measures. Those of the TFR, mean age and births are
 * stored, since every job needs them, and those of completed fertility are computed on demand. Forecasts from Fertcast
 * 1 store all four, as quantiles of their paths.
 */
final class SummaryBands {
    private static final List<Measure> KEPT = List.of(Measure.TFR, Measure.MAB, Measure.BIRTHS);

    /** The key of the range of ages that the summary measures cover. Forecasts from Fertcast 1 lack it. */
    private static final String AGES = "ages";

    private static final String POINT = "point";

    /** The key of the bands' limits, which are stored as differences from the point forecast in single precision. */
    private static final String LIMITS = "limits";

    /**
     * The storage keys under which Fertcast 1 kept a measure's bands: one for the first forecast year, and one for a
     * matrix of the point forecasts and band limits.
     */
    private static final String FIRST = "first";

    private static final String BANDS = "bands";

    /**
     * The key of the mark that a forecast's bands from paths are {@link SmoothBands}. Forecasts stored without it keep
     * their plain sample quantiles, also in the bands that are computed when they are read.
     */
    private static final String SMOOTH = "smooth";

    private static final Parameters SMOOTH_MARK =
            Parameters.builder().put(SMOOTH, 1).build();

    private SummaryBands() {}

    /** Returns the mark of how a new forecast's bands are computed. Those of parts and projections are smoothed. */
    static Parameters markFor(PredictiveDistribution distribution) {
        return distribution instanceof SuppliesWomen ? SMOOTH_MARK : Parameters.NONE;
    }

    /** Returns the mark of how a forecast's bands are computed, without the bands. */
    static Parameters markOf(Forecast forecast) {
        return isSmooth(forecast) ? SMOOTH_MARK : Parameters.NONE;
    }

    static boolean isSmooth(Forecast forecast) {
        return forecast.totals().has(SMOOTH);
    }

    /** Returns the stored form of the bands of the TFR, mean age and births, computed over the ages {@code counted}. */
    static Parameters of(Forecast forecast, Range counted) {
        if (isFromFertcast1(forecast)) {
            return asInFertcast1(forecast, counted);
        }
        double[][][] bands = quantiles(forecast, counted, true, Bands.PROBABILITIES);
        Parameters.Builder stored =
                markOf(forecast).toBuilder().put(AGES, new double[] {counted.first(), counted.last()});
        for (int m = 0; m < bands.length; m++) {
            if (bands[m][0].length > 0) {
                stored.part(KEPT.get(m).id(), packed(bands[m]));
            }
        }
        return stored.build();
    }

    /**
     * Returns whether Fertcast 1 made the forecast. All its bands without a closed form must then come from paths, so
     * that its numbers stay as they were first published.
     */
    static boolean isFromFertcast1(Forecast forecast) {
        return forecast.totals().has(Measure.TFR.id() + "." + BANDS);
    }

    /** Returns the ages that the forecast's summary measures cover. */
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
        // A cohort's past births are stored as one sum over all ages, so completed fertility is not available for a
        // subset of ages.
        boolean cohorts = measure == Measure.CFR
                && forecast.totals().has(AGES)
                && counted(forecast).equals(forecast.ages());
        return cohorts ? compute(forecast, forecast.ages(), measure) : Optional.empty();
    }

    /** Computes from paths the bands of a summary measure that is not stored; empty if the measure is not available. */
    static Optional<Bands> compute(Forecast forecast, Range counted, Measure measure) {
        PathSummaries totals = new PathSummaries(forecast, counted, List.of(measure));
        double[][] columns = totals.quantiles(Bands.PROBABILITIES)[0];
        return columns[0].length == 0 ? Optional.empty() : Optional.of(Bands.ofTotal(totals.first(measure), columns));
    }

    /**
     * Returns the summary measures as {@code [measure][column][year]}, with the point forecast as the first column and
     * then the quantiles. Paths are drawn only for the years that {@link YearlyBands} cannot approximate.
     */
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

    private static Parameters asInFertcast1(Forecast forecast, Range counted) {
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
