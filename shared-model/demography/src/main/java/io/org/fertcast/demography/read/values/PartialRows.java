package org.fertcast.demography.read.values;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.mapping.Attribute;
import org.fertcast.demography.read.mapping.MappedTable;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an SDMX-CSV 2 file that act on other rows: deletions, and attributes of a whole series. An empty
 * dimension in such a row stands for all its values.
 */
final class PartialRows {
    private static final int MOST_PATTERNS = 50;
    private static final int MOST_ROWS = 500_000;

    private final String file;
    private final int action;
    private final int value;
    private final List<Integer> qualifiers;
    private final List<Integer> dimensions;

    // Each holds the last row of every key, by the columns that the key fills.
    private final Map<List<Integer>, Map<List<String>, Line>> deletions = new LinkedHashMap<>();
    private final Map<List<Integer>, Map<List<String>, Line>> attributes = new LinkedHashMap<>();
    private int kept;
    private long deleting;

    PartialRows(MappedTable table) {
        file = table.name();
        action = Attribute.ACTION.column(table.header());
        value = Attribute.OBS_VALUE.column(table.header());
        qualifiers = Attribute.qualifiers(table.header());
        // Columns of labels are no dimensions. Their headers are words, such as "Time period".
        boolean labelled =
                table.header().lines().stream().anyMatch(line -> line.cells().contains("STRUCTURE_NAME"));
        dimensions = IntStream.range(0, Math.max(0, value))
                .filter(c ->
                        !qualifiers.contains(c) && !table.header().text(c).matches("STRUCTURE.*|(?:SERIES|OBS)_KEY"))
                .filter(c -> !labelled || !table.header().text(c).matches("\\P{Ll}\\p{Ll}.*"))
                .boxed()
                .toList();
        if (action >= 0) {
            table.sheet().scan(table.mapping().dialect, table.mapping().lastHeaderRow(), line -> {
                add(line);
                return true;
            });
        }
    }

    /** Returns the number of rows that delete observations. */
    long deletions() {
        return deleting;
    }

    /** Returns whether a row is a deletion, only gives attributes, or is deleted by a later row. */
    boolean isVoid(Line line) {
        if (action < 0) {
            return false;
        }
        if (Attribute.deletes(line.cell(action)) || (line.cell(value).isEmpty() && isPartial(line))) {
            return true;
        }
        return deletions.entrySet().stream()
                .map(pattern -> pattern.getValue().get(key(line, pattern.getKey())))
                .anyMatch(deletion -> deletion != null && deletion.number() > line.number());
    }

    /** Returns a row's attribute in a column, or else the one that another row gives to its series. */
    String attribute(Line line, int column) {
        if (column < 0 || attributes.isEmpty() || !line.cell(column).isEmpty()) {
            return line.cell(column);
        }
        for (Map.Entry<List<Integer>, Map<List<String>, Line>> pattern : attributes.entrySet()) {
            @Nullable Line series = pattern.getValue().get(key(line, pattern.getKey()));
            if (series != null && !series.cell(column).isEmpty()) {
                return series.cell(column);
            }
        }
        return "";
    }

    private void add(Line line) {
        boolean onlyAttributes = line.cell(value).isEmpty()
                && (IntStream.range(value, line.filled())
                                .anyMatch(c -> !line.cell(c).isEmpty())
                        || qualifiers.stream()
                                .anyMatch(c -> c != action && !line.cell(c).isEmpty()));
        if (Attribute.deletes(line.cell(action))) {
            if (!onlyAttributes) {
                deleting++;
                put(deletions, line);
            }
        } else if (onlyAttributes && isPartial(line)) {
            put(attributes, line);
        }
    }

    /** Returns whether a row leaves a dimension empty. */
    private boolean isPartial(Line line) {
        return line.cells().size() > value
                && dimensions.stream().anyMatch(c -> line.cell(c).isEmpty());
    }

    private void put(Map<List<Integer>, Map<List<String>, Line>> rows, Line line) {
        List<Integer> filled =
                dimensions.stream().filter(c -> !line.cell(c).isEmpty()).toList();
        rows.computeIfAbsent(filled, pattern -> new HashMap<>()).put(key(line, filled), line);
        if (rows.size() > MOST_PATTERNS || ++kept > MOST_ROWS) {
            throw new BadInputException(file + ", line " + line.number()
                    + ": too many rows are deletions or attributes of other rows."
                    + " Download the whole table, not its changes.");
        }
    }

    private static List<String> key(Line line, List<Integer> columns) {
        return columns.stream().map(line::cell).toList();
    }
}
