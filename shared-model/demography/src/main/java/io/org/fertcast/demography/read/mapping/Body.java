package org.fertcast.demography.read.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the rows below a table's header. It fills in merged cells and, where several blocks of rows are
 * stacked, tracks the headings above the current block.
 */
public final class Body {

    /** The kinds of line that can occur below a table's header. */
    public enum Kind {
        /** A data row: its age was understood or, in a table without a column of ages, its month or year. */
        DATA,
        /** A repeated header row, perhaps with other years. */
        HEADER,
        /** A line that is neither a data row nor a repeated header: a heading, a total, a note or a malformed row. */
        OTHER
    }

    private static final int LONGEST_HEADING = 100;

    /**
     * Where several tables are stacked under one header, the row labels (such as ages) of this many rows at the top of
     * each are remembered. When one of those labels comes again, the next table has begun.
     */
    private static final int FIRST_ROWS = 200;

    private final Header header;
    private final @Nullable Column anchor;
    private final int[] values;
    private final int[] filled;
    private final String[] last;
    private final boolean yearsAcross;

    /** Whether a year in the column of months, alone or with a month, holds for the months below it. */
    private final boolean yearsAmongMonths;

    private final String[] blocks = new String[Column.BLOCK_LEVELS];
    private final List<String> headings = new ArrayList<>();
    private final Set<List<String>> firstRows = new HashSet<>();
    private int rowsInBlock;
    private String headingWithNumbers = "";
    private boolean totalsAreHeadings;
    private Line line = new Line(0, List.of());
    private boolean started;
    private boolean yearsLead;
    private boolean blocksAreUnnamed = true;

    public Body(MappedTable table) {
        Mapping mapping = table.mapping();
        header = table.header();
        anchor = Stream.of(Role.AGE, Role.MONTH, Role.YEAR, Role.COHORT)
                .flatMap(role -> mapping.all(role).stream())
                .filter(column -> column.index >= 0)
                .findFirst()
                .orElse(null);
        values = mapping.all(Role.VALUE).stream()
                .mapToInt(column -> column.index)
                .toArray();
        filled = mapping.columns.stream()
                .filter(column -> column.fill && column.index >= 0)
                .mapToInt(column -> column.index)
                .toArray();
        last = new String[Arrays.stream(filled).max().orElse(-1) + 1];
        Arrays.stream(filled).forEach(index -> last[index] = "");
        yearsAcross = mapping.all(Role.VALUE).stream().anyMatch(column -> !column.year.isEmpty());
        Column time = mapping.time();
        yearsAmongMonths =
                anchor != null && anchor.role == Role.MONTH && !yearsAcross && (time == null || time.index < 0);
        Arrays.fill(blocks, "");
        blocks[0] = firstHeading(table);
    }

    /**
     * Returns the line just above the header, which is the heading of the first block if several tables are stacked.
     */
    public static String firstHeading(MappedTable table) {
        return table.above().isEmpty()
                ? ""
                : shortened(table.above().get(table.above().size() - 1).text());
    }

    /** Whether the line only numbers the columns: 1, 2, 3. */
    public static boolean numbersColumns(Line line) {
        int count = line.filled();
        int offset = line.cell(1).equals("1") ? 0 : 1;
        return count > 3
                && line.cell(0).length() < 3
                && IntStream.range(1, count).allMatch(c -> line.cell(c).equals(Integer.toString(c + offset)));
    }

    public Kind accept(Line next) {
        line = next;
        if (header.isRepeatedBy(line) || (!started && numbersColumns(line)) || hasOtherYears()) {
            return Kind.HEADER;
        }
        for (int index : filled) {
            last[index] = line.cell(index).isEmpty() ? last[index] : line.cell(index);
        }
        boolean hasValues = hasValues();
        String own = anchor == null ? "" : line.cell(anchor.index);
        if (!hasValues && !isBare(own)) {
            if (!Vocabulary.says(line.text(), Term.OF_WHICH) && !Vocabulary.isJust(line.text(), Term.AGE)) {
                headings.add(shortened(line.text()));
                headings.subList(0, Math.max(0, headings.size() - blocks.length))
                        .clear();
            }
            return Kind.OTHER;
        }
        TimeLabel year = yearsAmongMonths && (!started || yearsLead) ? TimeLabel.of(own) : null;
        if (year != null) {
            yearsLead = true;
            headings.add(Integer.toString(year.first()));
        }
        boolean headed = !headings.isEmpty();
        if (headed) {
            startBlock();
        }
        String label = anchor == null ? "" : cell(anchor);
        if (anchor != null && year == null && !isAnchor(anchor, label)) {
            mayHead(label.isEmpty() ? line.cell(0) : label, headed);
            return Kind.OTHER;
        }
        if (!headingWithNumbers.isEmpty() && (!started || firstRows.contains(stubs()))) {
            totalsAreHeadings = true;
            headings.add(headingWithNumbers);
            startBlock();
        }
        if (rowsInBlock < FIRST_ROWS) {
            rowsInBlock++;
            firstRows.add(stubs());
        }
        headingWithNumbers = "";
        started = true;
        return Kind.DATA;
    }

    /**
     * Returns the current row's label in a column, after filling merged cells and applying the column's replacements of
     * one label by another.
     */
    public String cell(Column column) {
        String cell = cell(column.index);
        return column.labels.isEmpty() ? cell : column.labels.getOrDefault(cell, cell);
    }

    public String cell(int index) {
        return index < 0
                ? blocks[-1 - index]
                : index < last.length && last[index] != null ? last[index] : line.cell(index);
    }

    /**
     * Returns whether a row of totals was found to head the block of rows below it, as when a region's total stands
     * above that region's ages. In such a table, a total cannot be assumed to sum the rows above it.
     */
    public boolean totalsAreHeadings() {
        return totalsAreHeadings;
    }

    public boolean hasNumbers() {
        for (int index : values) {
            if (CellNumbers.isNumber(line.cell(index))) {
                return true;
            }
        }
        return false;
    }

    /** Returns the current row's labels in the columns to the left of the values. */
    private List<String> stubs() {
        return IntStream.range(0, Arrays.stream(values).min().orElse(0))
                .mapToObj(this::cell)
                .toList();
    }

    /**
     * Returns whether the current line has a cell in a value column. A line with only one cell is a heading, even if
     * that cell is in a value column.
     */
    private boolean hasValues() {
        for (int index : values) {
            if (!line.cell(index).isEmpty()) {
                return !line.cell(index - 1).isEmpty() || line.count() > 1;
            }
        }
        return false;
    }

    /**
     * Returns whether a line without values is just an age or a year, and so is an empty data row and not a heading.
     */
    private boolean isBare(String label) {
        if (anchor == null || label.isEmpty() || !isAnchor(anchor, label)) {
            return false;
        }
        if (anchor.role == Role.AGE && line.count() == 1 && TimeLabel.of(label) != null) {
            // The line is a year, and what looks like an age is the number of a footnote.
            return false;
        }
        return line.count() > 1
                || anchor.role == Role.MONTH
                || label.chars().filter(Character::isLetter).count() <= 2
                || (anchor.role == Role.AGE
                        && label.length() < 25
                        && Vocabulary.says(label, Term.AGE_UNIT, Term.OPEN_END));
    }

    private static boolean isAnchor(Column anchor, String label) {
        return switch (anchor.role) {
            case AGE -> AgeLabel.of(label) != null;
            case MONTH -> label.isEmpty() || TimeLabel.monthOf(label) != null;
            default -> TimeLabel.of(label) != null;
        };
    }

    /**
     * Remembers the label of a row that has numbers but no age or year, such as a region's total. If the ages or years
     * start over in the rows below, that label becomes the heading of those rows.
     */
    private void mayHead(String label, boolean headed) {
        Content content = Content.of(label);
        if (content == Content.TFR || content == Content.OTHER || Vocabulary.says(label, Term.UNKNOWN) || headed) {
            return;
        }
        if (!Vocabulary.says(label, Term.TOTAL)
                || (headingWithNumbers.isEmpty() && rowsInBlock > 0)
                || (!started
                        && headingWithNumbers.isEmpty()
                        && Vocabulary.says(label, Term.FEMALE, Term.MALE, Term.BOTH_SEXES))) {
            headingWithNumbers = shortened(label);
        } else if (!started && headingWithNumbers.isEmpty() && blocksAreUnnamed) {
            blocks[0] = shortened(label);
        }
    }

    /**
     * Starts a new block of rows, in a table where blocks are stacked under nested headings. The n headings just read
     * replace the n innermost levels of heading, and outer levels stay.
     */
    private void startBlock() {
        for (int level = 0; level < headings.size(); level++) {
            blocks[level] = headings.get(headings.size() - 1 - level);
        }
        headings.clear();
        firstRows.clear();
        rowsInBlock = 0;
        headingWithNumbers = "";
        blocksAreUnnamed = false;
    }

    /**
     * Returns whether the current line is a new header of years, where a wide table continues below with other years.
     */
    private boolean hasOtherYears() {
        if (!yearsAcross || anchor == null || values.length < 2 || isAnchor(anchor, line.cell(anchor.index))) {
            return false;
        }
        TimeLabel first = TimeLabel.of(line.cell(values[0]));
        TimeLabel second = TimeLabel.of(line.cell(values[1]));
        return first != null
                && second != null
                && line.cell(anchor.index)
                        .equals(header.label(anchor.index, header.lines().size() - 1))
                && Math.abs(first.year() - second.year()) <= 10
                && first.year() != second.year();
    }

    private static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_HEADING));
    }
}
