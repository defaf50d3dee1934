package org.fertcast.demography.read.values;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * A table's column of numbers, with what it holds (such as rates or births) and its age and year already parsed, and
 * the parser for its numbers.
 */
final class ValueColumn {

    /**
     * If a table has at most this many value columns, and none is for a particular year or age, each column's decimal
     * mark is inferred separately. Otherwise all share one mark.
     */
    private static final int MOST_APART = 3;

    final Column column;
    final Content content;
    final @Nullable AgeLabel age;
    final CellNumbers numbers;

    /** The year or period of the column's values. It changes where a wide table continues below with other years. */
    @Nullable
    TimeLabel time;

    private ValueColumn(Column column, MappedTable table, CellNumbers numbers) {
        this.column = column;
        this.numbers = numbers;
        content = Stream.of(column.content, table.mapping().content)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Content.RATES);
        age = AgeLabel.of(column.age);
        time = TimeLabel.of(column.year);
    }

    static List<ValueColumn> of(MappedTable table) {
        List<Column> all = table.mapping().all(Role.VALUE);
        Character mark = table.mapping().decimal;
        CellNumbers shared = new CellNumbers(
                mark, all.stream().allMatch(column -> isCount(column, table)), test -> anyValue(table, all, test));
        boolean apart = all.size() <= MOST_APART
                && all.stream().allMatch(column -> column.year.isEmpty() && column.age.isEmpty());
        return all.stream()
                .map(column -> new ValueColumn(
                        column,
                        table,
                        apart
                                ? new CellNumbers(
                                        mark,
                                        isCount(column, table),
                                        test -> anyValue(table, List.of(column), test) || anyValue(table, all, test))
                                : shared))
                .toList();
    }

    private static boolean isCount(Column column, MappedTable table) {
        Content content = column.content == null ? table.mapping().content : column.content;
        return column.scale == 0 && (content == Content.BIRTHS || content == Content.WOMEN);
    }

    private static boolean anyValue(MappedTable table, List<Column> columns, Predicate<String> test) {
        boolean[] found = {false};
        table.sheet().scan(table.mapping().dialect, table.mapping().lastHeaderRow(), line -> {
            found[0] = line.count() > 1 && columns.stream().anyMatch(column -> test.test(line.cell(column.index)));
            return !found[0];
        });
        return found[0];
    }
}
