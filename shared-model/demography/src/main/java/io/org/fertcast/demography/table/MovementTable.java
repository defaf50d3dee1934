package org.fertcast.demography.table;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;
import org.jspecify.annotations.Nullable;

/** Tabulates how far the point forecasts moved between two releases of the data. */
public final class MovementTable {
    public static final List<String> COLUMNS = List.of(
            "population", "method", "origin", "previous_origin", "measure", "year", "point", "previous", "change");

    /** The forecasts of one population by one method, from an earlier and a later release of the data. */
    public record Pair(Forecast before, Forecast after) {}

    private MovementTable() {}

    /**
     * Builds the table, with a row for each pair of forecasts, each measure, and each year that both forecasts cover.
     */
    public static Table of(Stream<Pair> pairs, Set<Measure> measures, @Nullable Range years) {
        if (measures.stream().anyMatch(Measure::isByAge)) {
            throw new BadInputException("Movements are given for tfr, mab, births and cfr.");
        }
        return new Table(
                COLUMNS,
                pairs.flatMap(pair -> measures.stream().sorted().flatMap(measure -> rows(pair, measure, years))));
    }

    private static Stream<Row> rows(Pair pair, Measure measure, @Nullable Range years) {
        Bands before = pair.before().bands(measure).orElse(null);
        Bands after = pair.after().bands(measure).orElse(null);
        if (before == null || after == null) {
            return Stream.empty();
        }
        Provenance of = pair.after().provenance();
        return after.years().stream()
                .filter(year -> before.years().contains(year) && Range.allows(years, year))
                .mapToObj(year -> Row.of(
                        of.population(),
                        of.name(),
                        of.origin(),
                        pair.before().origin(),
                        measure.id(),
                        year,
                        after.at(year)[0],
                        before.at(year)[0],
                        after.at(year)[0] - before.at(year)[0]));
    }
}
