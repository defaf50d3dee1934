package org.fertcast.demography.read.mapping;

import java.util.List;
import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Words;

/**
 * Completes a hand-written mapping (a statement of how to read a table) with the years, ages and quantities (such as
 * rates or births) that the table's headers give. It refuses a mapping that still leaves any of these unknown.
 */
public final class Completion {

    private Completion() {}

    public static void complete(MappedTable table) {
        Mapping mapping = table.mapping();
        Header header = table.header();
        List<Column> values = mapping.all(Role.VALUE);
        if (values.isEmpty()) {
            throw lacking(table, "gives no column the role 'value'");
        }
        boolean agesAcross = !mapping.has(Role.AGE)
                && (mapping.hasAges()
                        || AgeLabel.areSchedule(values.stream()
                                .map(column -> AgeLabel.of(header.age(column.index)))
                                .filter(Objects::nonNull)
                                .toList()));
        if (mapping.year.equals(Mapping.FROM_TITLE)
                ? table.titleYear() == null
                : !mapping.year.isEmpty() && TimeLabel.of(mapping.year) == null) {
            throw lacking(table, "has " + Words.quoted(mapping.year) + " as its year, which does not name one year");
        }
        for (Column column : values) {
            String which =
                    "the column " + Words.quoted(Objects.requireNonNullElse(column.header, header.text(column.index)))
                            + " (" + (column.index + 1) + ")";
            if (column.year.isEmpty() && mapping.time() == null && mapping.year.isEmpty()) {
                column.year = header.year(column.index);
            }
            if (TimeLabel.of(column.year) == null
                    && (!column.year.isEmpty() || (mapping.time() == null && mapping.year.isEmpty()))) {
                throw lacking(table, "gives no year for " + which);
            }
            if (agesAcross && column.age.isEmpty()) {
                column.age = column.content == Content.TFR ? Column.ALL_AGES : header.age(column.index);
            }
            if (agesAcross
                    && AgeLabel.of(column.age) == null
                    && !List.of(Column.ALL_AGES, Column.UNKNOWN_AGE).contains(column.age)) {
                throw lacking(table, "gives no age for " + which);
            }
            if (column.content == null && mapping.content == null && !mapping.has(Role.CONTENT)) {
                Content headed = Content.ofRow(header.text(column.index), agesAcross);
                column.content =
                        headed == Content.OTHER ? Content.ofTitle(table.title().text()) : headed;
                if (column.content == null) {
                    throw lacking(table, "does not say whether " + which + " holds rates, births, women or a TFR");
                }
            }
        }
    }

    private static BadInputException lacking(MappedTable table, String what) {
        return new BadInputException(table.name() + ": the mapping " + what + ".");
    }
}
