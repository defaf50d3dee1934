package org.fertcast.demography.read;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a table keeps what.
 *
 * @param above the lines before the header
 * @param sample the first rows after it
 * @param keys the columns that place a row
 * @param others the columns that are neither keys nor values
 */
record Layout(
        Kind kind,
        List<Line> above,
        Line header,
        List<Line> sample,
        Map<Role, Integer> keys,
        List<Column> values,
        List<Integer> others) {
    private static final Pattern HFD_VALUE = Pattern.compile("asfr|total|exposure|(?:asfr|b)\\dp?");

    enum Kind {
        LONG("a long table"),
        AGES_ACROSS("a table with ages across"),
        YEARS_ACROSS("a table with years across");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        String words() {
            return words;
        }
    }

    /**
     * A column of values, with what its header says of them.
     *
     * @param year {@link Vocabulary#NONE} if the row says
     */
    record Column(
            int index,
            @Nullable Quantity quantity,
            int order,
            int year,
            @Nullable AgeLabel age) {}

    /** The index of a column, or -1. */
    int key(Role role) {
        return keys.getOrDefault(role, -1);
    }

    /** The column of the year, or else of the cohort; -1 where the years run across. */
    int timeColumn() {
        return has(Role.YEAR) ? key(Role.YEAR) : key(Role.COHORT);
    }

    boolean has(Role role) {
        return keys.containsKey(role);
    }

    /** A column's header as {@link Words#plain} has it. */
    String name(int column) {
        return Words.plain(header.cell(column));
    }

    /** The number of cells that a whole row has. */
    int width() {
        return Math.max(
                        Collections.max(keys.values()),
                        values.get(values.size() - 1).index())
                + 1;
    }

    boolean hasHfdColumns() {
        return kind == Kind.LONG
                && List.of("age", "ardy").contains(name(key(Role.AGE)))
                && values.stream()
                        .allMatch(column ->
                                HFD_VALUE.matcher(name(column.index())).matches());
    }

    boolean isEurostat() {
        return has(Role.DEFINITION) && name(key(Role.POPULATION)).startsWith("geo");
    }

    boolean hasOrders() {
        return values.stream().anyMatch(column -> column.order() > 0);
    }
}
