package org.fertcast.demography.region;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A table of one year's forecast TFR, mean age and births, with a row for a region and for each of its sub-regions. The
 * region comes first, and each sub-region before its own sub-regions.
 */
public final class PartsTable {
    /**
     * The table's columns. {@code tfr_ratio} and {@code births_share} are relative to the region in the first row, and
     * {@code parts} counts a population's direct sub-regions.
     */
    public static final List<String> COLUMNS = List.of(
            "population",
            "parent",
            "parts",
            "origin",
            "year",
            "tfr",
            "tfr_lo80",
            "tfr_hi80",
            "tfr_ratio",
            "mab",
            "births",
            "births_lo80",
            "births_hi80",
            "births_share");

    private static final int LOWER = Bands.COLUMNS.indexOf("lo80");
    private static final int UPPER = Bands.COLUMNS.indexOf("hi80");

    /**
     * The summary measures of one forecast in one year, each in the order of {@link Bands#COLUMNS}; NaN where the
     * forecast has none.
     */
    public record Totals(int origin, List<Double> tfr, List<Double> mab, List<Double> births) {
        public static Totals of(Forecast forecast, int year) {
            return new Totals(
                    forecast.origin(),
                    at(forecast, Measure.TFR, year),
                    at(forecast, Measure.MAB, year),
                    at(forecast, Measure.BIRTHS, year));
        }

        private static List<Double> at(Forecast forecast, Measure measure, int year) {
            return forecast.bands(measure)
                    .filter(bands -> bands.years().contains(year))
                    .map(bands -> Arrays.stream(bands.at(year)).boxed().toList())
                    .orElse(MISSING);
        }
    }

    private static final List<Double> MISSING = Arrays.stream(Vectors.filled(Bands.COLUMNS.size(), Double.NaN))
            .boxed()
            .toList();

    private static final Totals NONE = new Totals(0, MISSING, MISSING, MISSING);

    private PartsTable() {}

    /**
     * Returns the table of one year's forecasts for a region and its sub-regions. A population without a forecast has a
     * row with empty numbers.
     *
     * @param depth 1 for the direct sub-regions, more for their sub-regions too
     * @param totals gives a population's summary measures; it is called once for each population, as its row is read
     */
    public static Table of(
            Hierarchy hierarchy, String whole, int depth, int year, Function<String, Optional<Totals>> totals) {
        if (hierarchy.parts(whole).isEmpty()) {
            throw new BadInputException("'" + whole + "' has no parts.");
        }
        Optional<Totals> top = totals.apply(whole);
        return new Table(
                COLUMNS,
                tree(hierarchy, whole, depth)
                        .map(code -> row(
                                hierarchy,
                                code,
                                year,
                                (code.equals(whole) ? top : totals.apply(code)).orElse(null),
                                top.orElse(NONE))));
    }

    private static Stream<String> tree(Hierarchy hierarchy, String code, int depth) {
        return Stream.concat(
                Stream.of(code),
                depth < 1
                        ? Stream.empty()
                        : hierarchy.parts(code).stream().flatMap(part -> tree(hierarchy, part, depth - 1)));
    }

    private static Row row(Hierarchy hierarchy, String code, int year, @Nullable Totals found, Totals whole) {
        Totals own = found == null ? NONE : found;
        return Row.of(
                code,
                hierarchy.parent(code).orElse(null),
                hierarchy.parts(code).size(),
                found == null ? null : found.origin(),
                year,
                own.tfr().get(0),
                own.tfr().get(LOWER),
                own.tfr().get(UPPER),
                own.tfr().get(0) / whole.tfr().get(0),
                own.mab().get(0),
                own.births().get(0),
                own.births().get(LOWER),
                own.births().get(UPPER),
                own.births().get(0) / whole.births().get(0));
    }
}
