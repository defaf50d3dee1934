package org.fertcast.ingest.outside;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fertcast.demography.read.PlainTable;
import org.fertcast.demography.read.Source;
import org.fertcast.events.OutsideForecastPublished.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads other forecasters' forecasts from a table with the columns {@code source,population,issued,year,tfr}, and
 * optionally the bounds {@code lo80,hi80,lo95,hi95}.
 */
final class OutsideTable {
    private static final double HIGHEST_TFR = 12;
    private static final int LONGEST_NAME = 200;

    /** Identifies one outside forecast by who made it, for which population, and in which year. */
    record Key(String source, String population, String issued) {}

    private OutsideTable() {}

    /** Reads the files, and returns each forecast's values by year. */
    static Map<Key, SortedMap<Integer, Value>> read(List<Source> files) {
        Map<Key, SortedMap<Integer, Value>> forecasts = new LinkedHashMap<>();
        for (Source file : files) {
            for (PlainTable.Row row : PlainTable.read(file, "source", "population", "issued", "year", "tfr")
                    .rows()) {
                Key key = new Key(name(row, "source"), name(row, "population"), Integer.toString(row.year("issued")));
                Value value = value(row);
                Value other = forecasts
                        .computeIfAbsent(key, absent -> new TreeMap<>())
                        .put(value.year(), value);
                if (other != null && !other.equals(value)) {
                    throw row.refusal("this forecast has another value for " + value.year()
                            + " above. Give each variant a source of its own.");
                }
            }
        }
        return forecasts;
    }

    private static String name(PlainTable.Row row, String column) {
        String text = row.text(column);
        if (text.isBlank() || text.length() > LONGEST_NAME || text.chars().anyMatch(Character::isISOControl)) {
            throw row.refusal("the " + column + " needs 1 to " + LONGEST_NAME + " characters, on one line.");
        }
        return text;
    }

    private static Value value(PlainTable.Row row) {
        double tfr = row.number("tfr");
        if (!(tfr > 0 && tfr <= HIGHEST_TFR)) {
            throw row.refusal("'" + row.text("tfr") + "' is not a TFR in children per woman.");
        }
        Value value = new Value(
                row.year("year"), tfr, bound(row, "lo80"), bound(row, "hi80"), bound(row, "lo95"), bound(row, "hi95"));
        List<Double> ordered = Stream.of(value.lo95(), value.lo80(), tfr, value.hi80(), value.hi95())
                .filter(Objects::nonNull)
                .toList();
        if ((value.lo80() == null) != (value.hi80() == null)
                || (value.lo95() == null) != (value.hi95() == null)
                || !ordered.equals(ordered.stream().sorted().toList())) {
            throw row.refusal("each band needs both its bounds, in the order lo95, lo80, tfr, hi80, hi95.");
        }
        return value;
    }

    private static @Nullable Double bound(PlainTable.Row row, String column) {
        double number = row.number(column);
        return Double.isNaN(number) ? null : number;
    }
}
