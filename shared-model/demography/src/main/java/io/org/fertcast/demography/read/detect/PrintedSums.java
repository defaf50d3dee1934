package org.fertcast.demography.read.detect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Role;

/** Looks for sums that a table prints of its own numbers, which shows that they are counts and not rates. */
final class PrintedSums {
    private static final int SMALLEST = 50;

    private PrintedSums() {}

    /** Returns whether the table has the sum of its first age groups, or a column that is the sum of the others. */
    static boolean areIn(TableDraft draft) {
        List<Column> values = draft.mapping.all(Role.VALUE);
        if (values.isEmpty() || draft.rows().isEmpty()) {
            return false;
        }
        Map<AgeLabel, Double> groups = new HashMap<>();
        boolean down = draft.mapping.has(Role.AGE);
        for (TableDraft.Row row : down ? draft.rows() : draft.rows().subList(0, 1)) {
            for (Column value : down ? values.subList(0, 1) : values) {
                AgeLabel age = draft.age(row, value);
                if (age != null && age.last() - age.first() < 10 && draft.number(row, value) >= 0) {
                    groups.putIfAbsent(age, draft.number(row, value));
                }
            }
        }
        long sum = Math.round(
                groups.values().stream().mapToDouble(number -> number).sum());
        // The rates of single ages add up to the TFR, so their sum shows nothing.
        boolean grouped =
                groups.keySet().stream().filter(age -> age.last() > age.first()).count() > 3;
        return (grouped && sum >= SMALLEST && isPrinted(draft, sum)) || (down && hasTotalColumn(draft, values));
    }

    private static boolean isPrinted(TableDraft draft, long sum) {
        String digits = Long.toString(sum);
        return draft.lines.stream()
                .limit(200)
                .flatMap(line -> line.cells().stream())
                .anyMatch(cell -> CellNumbers.isNumber(cell)
                        && !CellNumbers.isFractional(cell)
                        && cell.replaceAll("\\D", "").equals(digits));
    }

    private static boolean hasTotalColumn(TableDraft draft, List<Column> values) {
        List<Column> ofOneYear = values.stream()
                .filter(value -> value.year.equals(values.get(0).year))
                .toList();
        List<String> labels =
                ofOneYear.stream().map(value -> Integer.toString(value.index)).toList();
        Parts parts = new Parts(labels);
        draft.rows().stream()
                .limit(200)
                .forEach(row -> ofOneYear.forEach(
                        value -> parts.add(Integer.toString(value.index), row.line(), null, draft.number(row, value))));
        return parts.total(labels) != null;
    }
}
