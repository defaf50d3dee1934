package org.fertcast.evaluation.dashboard;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.api.Selection;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that search, sort and paginate a long table, so that a browser need not load all of it. */
public class Page {
    @RestQuery
    @Parameter(description = "Text that the code or the name holds, in any case and without accents")
    @Nullable
    String search;

    @RestQuery
    @Parameter(description = "A column, after a minus sign for descending order. Empty cells come last.")
    @Nullable
    String sort;

    @RestQuery
    @Parameter(description = "How many rows to pass over")
    @Nullable
    String offset;

    @RestQuery
    @Parameter(description = "The most rows; by default all")
    @Nullable
    String limit;

    /** Returns the rows whose {@code population} or {@code name} column matches the search, in the requested order. */
    List<Row> matching(Table table) {
        Stream<Row> rows = table.rows();
        if (search != null && !search.isBlank()) {
            String wanted = plain(search.strip());
            List<Integer> searched = List.of(
                    table.columns().indexOf("population"), table.columns().indexOf("name"));
            rows = rows.filter(row -> searched.stream()
                    .anyMatch(column ->
                            plain(String.valueOf(row.cells().get(column))).contains(wanted)));
        }
        return (sort == null || sort.isEmpty() ? rows : rows.sorted(order(table.columns(), sort))).toList();
    }

    Stream<Row> cut(List<Row> rows) {
        return rows.stream()
                .skip(Objects.requireNonNullElse(Selection.number("offset", offset), 0))
                .limit(Objects.requireNonNullElse(Selection.number("limit", limit), Integer.MAX_VALUE));
    }

    private static Comparator<Row> order(List<String> columns, String sort) {
        boolean descending = sort.startsWith("-");
        String name = descending ? sort.substring(1) : sort;
        int column = columns.indexOf(name);
        if (column < 0) {
            throw new BadInputException("There is no column '" + name + "' to sort by. The columns are "
                    + String.join(", ", columns) + ".");
        }
        Map<Object, String> keys = new HashMap<>();
        Comparator<Object> ascending = (a, b) -> a instanceof Number x && b instanceof Number y
                ? Double.compare(x.doubleValue(), y.doubleValue())
                : keys.computeIfAbsent(a, text -> plain(text.toString()))
                        .compareTo(keys.computeIfAbsent(b, text -> plain(text.toString())));
        Comparator<Object> cells = Comparator.nullsLast(descending ? ascending.reversed() : ascending);
        return (a, b) -> cells.compare(a.cells().get(column), b.cells().get(column));
    }

    private static String plain(String text) {
        StringBuilder out = new StringBuilder(text.length());
        Normalizer.normalize(text, Normalizer.Form.NFD)
                .codePoints()
                .filter(point -> Character.getType(point) != Character.NON_SPACING_MARK)
                .forEach(point -> out.appendCodePoint(Character.toLowerCase(point)));
        return out.toString();
    }
}
