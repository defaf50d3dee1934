package org.fertcast.demography.read.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.cells.CubeFacts;
import org.fertcast.demography.read.cells.Dialect;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Multiplier;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.mapping.Attribute;
import org.fertcast.demography.read.mapping.Body;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Header;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Options;
import org.fertcast.demography.read.mapping.Role;
import org.fertcast.demography.read.mapping.Title;
import org.jspecify.annotations.Nullable;

/** The working state for one table while its mapping (the statement of how to read it) is being detected. */
final class TableDraft {

    final MappedTable table;
    final Mapping mapping;
    final Header header;
    final Options options;
    final Findings findings = new Findings();

    /**
     * The user's option {@code select} picks rows by their labels in named columns. These are the column names in that
     * option that this table has.
     */
    final Set<String> selected = new HashSet<>();

    /**
     * The labels that are the same in every row that is read. Like the title, they are searched for words that say what
     * the table holds, such as "thousands" or "first births".
     */
    final List<String> constants = new ArrayList<>();

    /** The labels that are read as totals because they are the sums of others, whatever their words say. */
    final Set<String> sums = new HashSet<>();

    /** The lines below the header. */
    final List<Line> lines;

    /**
     * The breakdowns (by sex, by birth order, or into observed and projected) that were already found in a column or
     * header. A word such as "men" or "first births" in the title is then no reason to refuse the table.
     */
    final Set<Term> settled = EnumSet.noneOf(Term.class);

    private final List<Line> withNumbers;
    private final Map<Integer, Profile> profiles = new HashMap<>();
    private final CellNumbers numbers = new CellNumbers(null, true, this::anyValue);
    private List<Row> rows = List.of();

    /** A row of data, with its merged cells filled in and the headings that stand above its block of rows. */
    record Row(int line, List<String> cells) {
        String cell(int index) {
            int at = index + Column.BLOCK_LEVELS;
            return at < cells.size() ? cells.get(at) : "";
        }

        /** Returns the label that is read in a column, which the column may have replaced by another. */
        String cell(Column column) {
            return column.labels.getOrDefault(cell(column.index), cell(column.index));
        }
    }

    TableDraft(Sheet sheet, Dialect dialect, HeaderFinder.Candidate candidate, List<Line> sample, Options options) {
        this.options = options;
        mapping = new Mapping();
        mapping.dialect = dialect;
        mapping.rowNames = candidate.rowNames();
        mapping.headerRows = candidate.header().stream().map(Line::number).toList();
        header = new Header(candidate.header(), candidate.rowNames());
        table = new MappedTable(sheet, mapping, candidate.above(), header);
        int last = mapping.lastHeaderRow();
        lines = Attribute.observations(
                header, sample.stream().filter(line -> line.number() > last).toList());
        withNumbers = lines.stream()
                .filter(line -> line.count() > 1 && !header.isRepeatedBy(line))
                .filter(line -> line.cells().stream()
                        .anyMatch(
                                cell -> !cell.isEmpty() && (CellNumbers.isNumber(cell) || CellNumbers.isMissing(cell))))
                .toList();
        claimDeclared();
    }

    /** Claims the columns whose meaning the file's format states: SDMX's attributes, and a cube's places. */
    private void claimDeclared() {
        Attribute.qualifiers(header)
                .forEach(index -> mapping.columns.add(new Column(index, header.text(index), Role.IGNORE)));
        CubeFacts cube = table.sheet().cube();
        if (cube != null && cube.places().size() == 1) {
            claim(cube.places().get(0), Role.POPULATION);
        }
    }

    /** Returns the number of columns. It can exceed the header's by one, since a last column may have no header. */
    int width() {
        return Math.max(
                header.width(),
                withNumbers.isEmpty()
                        ? 0
                        : Math.min(header.width() + 1, withNumbers.get(0).filled()));
    }

    /** Returns a summary of one column's cells, as written and unfiltered, over the rows that hold numbers. */
    Profile profile(int index) {
        return profiles.computeIfAbsent(
                index,
                c -> Profile.of(withNumbers.stream().map(line -> line.cell(c)).toList()));
    }

    /**
     * Returns the indices of the columns that have no role (such as year, age or value) yet, or that only serve to
     * filter rows.
     */
    IntStream free() {
        Set<Integer> used = mapping.columns.stream()
                .filter(column -> column.role != Role.FILTER)
                .map(column -> column.index)
                .collect(Collectors.toSet());
        return IntStream.range(0, width()).filter(index -> !used.contains(index));
    }

    /** Returns the label of each free column that has the same one in every row. */
    List<String> constantLabels() {
        return free().mapToObj(this::labels)
                .filter(labels -> labels.size() == 1)
                .map(labels -> labels.get(0))
                .toList();
    }

    Column claim(int index, Role role) {
        Column column = new Column(index, index < 0 ? null : header.text(index), role);
        column.fill = index >= 0 && role != Role.VALUE && role != Role.MONTH && isMerged(index);
        mapping.columns.add(column);
        return column;
    }

    boolean isMerged(int index) {
        return index >= 0
                && profile(index).merged()
                && profile(index).filled() * 3 <= profile(index).rows() * 2;
    }

    /**
     * Extracts the data rows from the sampled lines just as the full reading will, with merged cells and the headings
     * above blocks of rows filled in. The columns of values, ages and years must already be known.
     */
    void placeRows() {
        List<Column> known = List.copyOf(mapping.columns);
        free().filter(this::isMerged).boxed().toList().forEach(index -> claim(index, Role.IGNORE));
        Body body = new Body(table);
        mapping.columns.retainAll(new HashSet<>(known));
        List<Row> placed = new ArrayList<>();
        for (Line line : lines) {
            if (body.accept(line) == Body.Kind.DATA) {
                String[] cells = new String[Math.min(width(), line.cells().size()) + Column.BLOCK_LEVELS];
                Arrays.setAll(cells, at -> body.cell(at - Column.BLOCK_LEVELS));
                placed.add(new Row(line.number(), Arrays.asList(cells)));
            }
        }
        rows = placed;
    }

    /** Returns the data rows, without those left out so far because of a label such as "men" or "projected". */
    List<Row> rows() {
        return rows;
    }

    void applyFilters() {
        for (Column column : mapping.columns) {
            if (!column.keep.isEmpty() || !column.drop.isEmpty()) {
                Predicate<String> kept = column.filter();
                rows = rows.stream()
                        .filter(row -> kept.test(row.cell(column.index)))
                        .toList();
            }
        }
    }

    /**
     * Returns the distinct labels of one column, ignoring the rows already left out because of a label such as "men".
     */
    List<String> labels(int index) {
        return rows.stream().map(row -> row.cell(index)).distinct().toList();
    }

    /** Returns the kinds of value (rates, births, women or TFRs) that the table is so far known to hold. */
    Set<Content> contents() {
        Set<Content> contents = EnumSet.noneOf(Content.class);
        Column byRow = mapping.first(Role.CONTENT);
        if (byRow != null) {
            labels(byRow.index).stream()
                    .map(label -> Content.ofRow(byRow.labels.getOrDefault(label, label), mapping.hasAges()))
                    .forEach(contents::add);
        } else {
            mapping.all(Role.VALUE).forEach(column -> contents.add(contentOf(column)));
        }
        contents.remove(Content.OTHER);
        if (mapping.hasAges()) {
            contents.remove(Content.TFR);
        }
        return contents;
    }

    Content contentOf(Column value) {
        return Stream.of(value.content, mapping.content)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Content.RATES);
    }

    /** Returns a row's number in a column of values, or NaN if it has none. */
    double number(Row row, Column value) {
        double number = numbers.of(row.cell(value.index));
        return number >= 0 && number != CellNumbers.NOT_A_NUMBER ? number : Double.NaN;
    }

    /** Returns the age of a row's value in a column of values, or null if it has none. */
    @Nullable
    AgeLabel age(Row row, Column value) {
        Column ages = mapping.first(Role.AGE);
        return AgeLabel.of(ages == null ? value.age : row.cell(ages));
    }

    private boolean anyValue(Predicate<String> test) {
        return mapping.all(Role.VALUE).stream()
                .anyMatch(column -> profile(column.index).any(test));
    }

    /** Returns whether the values have fractions. Those that the format multiplies by 1,000 or more are counts. */
    boolean hasFractions() {
        return !isMultiplied()
                && mapping.all(Role.VALUE).stream()
                        .filter(column -> column.content != Content.TFR || !mapping.hasAges())
                        .anyMatch(column -> rows.stream()
                                .limit(500)
                                .anyMatch(row -> CellNumbers.isFractional(row.cell(column.index))));
    }

    /** Returns whether the format says that the values are in thousands or more, as only counts can be. */
    boolean isMultiplied() {
        int column = Attribute.UNIT_MULT.column(header);
        CubeFacts cube = table.sheet().cube();
        return !rows.isEmpty()
                && (cube != null || column >= 0)
                && rows.stream()
                        .limit(500)
                        .map(row -> cube == null
                                ? Multiplier.of(row.cell(column))
                                : cube.power().apply(row.line()))
                        .allMatch(power -> power != null && power >= 3);
    }

    String title() {
        return Title.of(table.above(), table.name(), false).text();
    }

    Refusal refusal(String cause, Refusal.Remedy... remedies) {
        return new Refusal(table.name(), cause, List.of(remedies));
    }

    void note(String note) {
        findings.note(table.name(), note);
    }

    void warn(Remark.Kind kind, String message) {
        findings.add(Remark.inFile(kind, table.name(), message));
    }
}
