package org.fertcast.demography.read.mapping;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * A sheet together with its header and its mapping (the statement of how to read it).
 *
 * @param above the lines before the header
 */
public record MappedTable(Sheet sheet, Mapping mapping, List<Line> above, Header header) {

    private static final Pattern HFD_VALUE = Pattern.compile("asfr|total|exposure|(?:asfr|b)\\dp?");

    public String name() {
        return sheet.name();
    }

    public Title title() {
        return Title.of(above, name(), hasHfdColumns());
    }

    public @Nullable HfdName hfdName() {
        HfdName ofSheet = HfdName.of(sheet.title());
        return ofSheet == null ? HfdName.of(sheet.input().stem()) : ofSheet;
    }

    public boolean hasHfdColumns() {
        Column age = mapping.first(Role.AGE);
        return age != null
                && List.of("age", "ardy").contains(Words.plain(age.name()))
                && mapping.all(Role.VALUE).stream()
                        .allMatch(column ->
                                HFD_VALUE.matcher(Words.plain(column.name())).matches());
    }

    public boolean isEurostat() {
        Column population = mapping.first(Role.POPULATION);
        return mapping.has(Role.DEFINITION)
                && population != null
                && Words.plain(population.name()).startsWith("geo");
    }

    /**
     * Returns the year named by the sheet's name, the title or the file's name, or null. It serves for a table that has
     * no year in its rows or columns.
     */
    public @Nullable Integer titleYear() {
        return Stream.of(
                        List.of(sheet.title()),
                        above.stream().map(Line::text).toList(),
                        List.of(sheet.input().stem()))
                .map(Title::year)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /**
     * Records the file's name, the sheet, the title and the headers in the mapping (the statement of how to read the
     * table), so that the same layout can be recognised in a later file.
     */
    public void describe() {
        mapping.file = sheet.input().name().replaceFirst("(?s).*[/\\\\]", "");
        mapping.sheet = sheet.title();
        mapping.title = Words.printable(Title.of(above, name(), false).text());
        mapping.headerRows = header.lines().stream().map(Line::number).toList();
        mapping.columns.forEach(column -> column.header = column.index < 0 ? null : header.text(column.index));
        Set<Integer> listed =
                mapping.columns.stream().map(column -> column.index).collect(Collectors.toSet());
        IntStream.range(0, header.width())
                .filter(index -> !listed.contains(index))
                .forEach(index -> mapping.columns.add(new Column(index, header.text(index), Role.IGNORE)));
    }
}
