package org.fertcast.demography.export;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.table.ForecastTable;
import org.jspecify.annotations.Nullable;

/**
 * The options that say what an export holds.
 *
 * @param measures the measures to export; empty for the format's default
 * @param years the calendar years to export; null for all years
 * @param width the width in years of the age groups in wide tables and quantiles: 1 or 5
 * @param paths the number of sample paths for each forecast; null for the default
 * @param unCodes pairs such as {@code NORTH=901}, for populations with no UN code of their own
 */
public record ExportOptions(
        ExportFormat format,
        Set<Measure> measures,
        int horizon,
        @Nullable Range years,
        int width,
        @Nullable Integer paths,
        List<String> unCodes) {
    public static final int MOST_PATHS = 10_000;

    private static final int PATHS_BY_AGE = 100;

    public ExportOptions {
        measures = Set.copyOf(measures);
        unCodes = List.copyOf(unCodes);
        Forecaster.checkHorizon(horizon);
        if (width != 1 && width != 5) {
            throw new BadInputException("The width of the age groups is 1 or 5, not " + width + ".");
        }
        if (width != 1
                && !EnumSet.of(ExportFormat.WIDE, ExportFormat.VARIANTS, ExportFormat.XLSX, ExportFormat.HUBVERSE)
                        .contains(format)) {
            throw new BadInputException("Only the formats wide, variants, xlsx and hubverse have age groups.");
        }
        if (paths != null && (paths < 1 || paths > MOST_PATHS)) {
            throw new BadInputException("The number of paths is from 1 to " + MOST_PATHS + ", not " + paths + ".");
        }
        Set<Measure> allowed = switch (format) {
            case HUBVERSE -> EnumSet.allOf(Measure.class);
            case BAYESPOP -> EnumSet.of(Measure.TFR);
            case PATHS ->
                EnumSet.of(
                        Measure.ASFR,
                        Measure.TFR,
                        Measure.COHORT_ASFR,
                        Measure.BIRTHS,
                        Measure.WOMEN,
                        Measure.BIRTHS_BY_AGE);
            default -> EnumSet.of(Measure.ASFR, Measure.COHORT_ASFR);
        };
        if (!allowed.containsAll(measures) || (format != ExportFormat.HUBVERSE && measures.size() > 1)) {
            throw new BadInputException("The format " + format.id() + " takes one measure: "
                    + allowed.stream().map(Measure::id).collect(Collectors.joining(" or ")) + ".");
        }
    }

    /** Returns the number of sample paths that are exported for each forecast, or 0 if the format has no paths. */
    public int pathCount() {
        if (format != ExportFormat.PATHS && format != ExportFormat.BAYESPOP) {
            return 0;
        }
        return paths != null ? paths : measure().isByAge() ? PATHS_BY_AGE : Forecast.PATHS;
    }

    /**
     * Returns the measure to export in a format that holds only one. The default is the TFR for bayesPop, else the
     * rates.
     */
    public Measure measure() {
        return measures.stream()
                .sorted()
                .findFirst()
                .orElse(format == ExportFormat.BAYESPOP ? Measure.TFR : Measure.ASFR);
    }

    /** Returns the calendar years of a forecast that lie within the export's horizon and chosen years. */
    IntStream yearsOf(Forecast forecast) {
        return IntStream.rangeClosed(forecast.origin() + 1, forecast.origin() + Math.min(horizon, forecast.horizon()))
                .filter(year -> Range.allows(years, year));
    }

    ForecastTable.Filter filter(Set<Measure> chosen) {
        return new ForecastTable.Filter(chosen, horizon, years, null);
    }
}
