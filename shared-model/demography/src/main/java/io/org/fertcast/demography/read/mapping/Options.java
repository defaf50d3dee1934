package org.fertcast.demography.read.mapping;

import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.read.cells.Dialect;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * The user's options for reading files, validated and parsed. They override each table's mapping, which is the
 * description of how to read it. A null or empty option was not given.
 *
 * @param unit the number of women that rates are per, as a power of ten
 * @param select the label that a row must have in a column to be read, keyed by the column's name as
 *     {@link Words#plain} normalises it
 */
public record Options(
        @Nullable Integer unit,
        @Nullable AgeDefinition definition,
        String sheet,
        String name,
        String populationColumn,
        String valueColumn,
        @Nullable Content content,
        @Nullable Character decimal,
        @Nullable Charset encoding,
        Map<String, String> select,
        @Nullable Duplicates duplicates,
        boolean missingIsZero,
        @Nullable Integer lastYear) {

    /** The value of {@link #sheet} that reads each sheet as a population. */
    public static final String ALL_SHEETS = "all";

    public static Options of(Map<String, String> values) {
        String lastYear = values.get("last-year");
        if (lastYear != null && !lastYear.matches("1[6-9]\\d\\d|2[0-2]\\d\\d")) {
            throw new BadInputException("The option --last-year takes a year, not " + Words.quoted(lastYear) + ".");
        }
        return new Options(
                choice(values, "unit", List.of("1", "100", "1000", "10000", "100000"), List.of(0, 2, 3, 4, 5)),
                choice(values, "age-definition", List.of("completed", "reached"), List.of(AgeDefinition.values())),
                values.getOrDefault("sheet", ""),
                values.getOrDefault("name", ""),
                Words.plain(values.getOrDefault("population-column", "")),
                Words.plain(values.getOrDefault("value-column", "")),
                choice(values, "content", List.of("rates", "births", "women", "tfr"), List.of(Content.values())),
                choice(values, "decimal", List.of("point", "comma"), List.of('.', ',')),
                charset(values.getOrDefault("encoding", "")),
                select(values.getOrDefault("select", "")),
                choice(values, "duplicates", List.of("refuse", "first", "last"), List.of(Duplicates.values())),
                Objects.equals(choice(values, "missing", List.of("keep", "zero"), List.of(false, true)), true),
                lastYear == null ? null : Integer.valueOf(lastYear));
    }

    /**
     * Overwrites the settings in a table's mapping (the description of how to read it) with those of the user's options
     * that concern the whole table, such as the unit of rates and the encoding.
     */
    public void editSettings(Mapping mapping, Sheet from) {
        mapping.unit = unit == null ? mapping.unit : unit;
        mapping.definition = definition == null ? mapping.definition : definition;
        mapping.content = content == null ? mapping.content : content;
        mapping.decimal = decimal == null ? mapping.decimal : decimal;
        mapping.duplicates = duplicates == null ? mapping.duplicates : duplicates;
        mapping.lastYear = lastYear == null ? mapping.lastYear : lastYear;
        mapping.lastYearRemembered &= lastYear == null;
        mapping.missingIsZero |= missingIsZero;
        if (sheet.equals(ALL_SHEETS) && !from.title().isEmpty()) {
            mapping.population = from.title();
        } else if (!name.isEmpty()) {
            mapping.population = name;
        }
        if (encoding != null) {
            mapping.dialect = new Dialect(mapping.dialect.delimiter(), mapping.dialect.split(), encoding);
        }
    }

    /**
     * Changes a table's mapping (the description of how to read it) to follow the user's options on which rows to
     * select, which column names the populations, and which holds the values. Returns the column names in the option
     * {@link #select} that the table has.
     */
    public Set<String> editColumns(Mapping mapping, Header header) {
        Set<String> found = new HashSet<>();
        for (int index = -Column.BLOCK_LEVELS; index < header.width(); index++) {
            int at = index;
            Column filter = new Column(at, at < 0 ? null : header.text(at), Role.FILTER);
            Set<String> names = Stream.concat(Stream.of(filter.name()), header.labels(at).stream())
                    .map(Words::plain)
                    .filter(one -> !one.isEmpty())
                    .collect(Collectors.toSet());
            names.stream().filter(select::containsKey).findFirst().ifPresent(chosen -> {
                found.add(chosen);
                mapping.columns.removeIf(
                        column -> column.index == at && (column.role == Role.FILTER || column.role == Role.IGNORE));
                filter.keep = List.of(select.getOrDefault(chosen, ""));
                mapping.columns.add(filter);
            });
            if (names.contains(populationColumn)) {
                mapping.columns.removeIf(column -> column.role == Role.POPULATION
                        || column.role == Role.NAME
                        || (column.index == at && column.keep.isEmpty()));
                mapping.columns.add(new Column(at, filter.header, Role.POPULATION));
            }
        }
        if (mapping.all(Role.VALUE).stream().anyMatch(column -> isValueColumn(header, column.index))) {
            mapping.all(Role.VALUE).stream()
                    .filter(column -> !isValueColumn(header, column.index))
                    .forEach(column -> column.role = Role.IGNORE);
        }
        return found;
    }

    /**
     * Returns whether {@link #valueColumn} names this column, by its whole header or by its label in one header row,
     * with or without a year.
     */
    public boolean isValueColumn(Header header, int column) {
        return !valueColumn.isEmpty()
                && Stream.of(List.of(header.text(column)), header.labels(column), header.withoutYears(column))
                        .flatMap(List::stream)
                        .anyMatch(label -> Words.plain(label).equals(valueColumn));
    }

    static @Nullable Charset charset(String name) {
        try {
            return name.isEmpty() ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "The option --encoding takes a code page such as windows-1250, not " + Words.quoted(name) + ".", e);
        }
    }

    private static <T> @Nullable T choice(
            Map<String, String> values, String option, List<String> words, List<T> meanings) {
        String value = values.get(option);
        if (value == null) {
            return null;
        }
        int index = words.indexOf(Words.plain(value).replace(" ", ""));
        if (index < 0) {
            throw new BadInputException("The option --" + option + " takes " + String.join(", ", words) + ", not "
                    + Words.quoted(value) + ".");
        }
        return meanings.get(index);
    }

    private static Map<String, String> select(String text) {
        Map<String, String> select = new LinkedHashMap<>();
        for (String pair : text.isEmpty() ? new String[0] : text.split(";", -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2) {
                throw new BadInputException("The option --select takes COLUMN=VALUE, not " + Words.quoted(pair) + ".");
            }
            select.put(Words.plain(sides[0]), sides[1].strip());
        }
        return select;
    }
}
