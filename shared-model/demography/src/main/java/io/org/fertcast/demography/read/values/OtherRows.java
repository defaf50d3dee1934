package org.fertcast.demography.read.values;

import java.util.LinkedHashSet;
import java.util.Set;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the rows of a table that are not data: keeps the text of notes, skips headings, and reports malformed
 * rows as errors.
 */
final class OtherRows {

    private static final int LONGEST_FOOTER = 2000;

    private final MappedTable table;
    private final Findings findings;
    private final boolean blocks;
    private final boolean yearsAcross;
    private final int width;
    private final StringBuilder footer = new StringBuilder();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private @Nullable Line lastData;
    private @Nullable Line lastNote;
    private @Nullable BadInputException doubt;
    private int doubtLine;

    OtherRows(MappedTable table, Findings findings) {
        this.table = table;
        this.findings = findings;
        Mapping mapping = table.mapping();
        blocks = mapping.columns.stream().anyMatch(column -> column.index < 0);
        yearsAcross = mapping.time() == null || mapping.time().index < 0;
        width = 1
                + mapping.columns.stream()
                        .filter(column -> column.role != Role.IGNORE)
                        .mapToInt(column -> column.index)
                        .max()
                        .orElse(0);
    }

    /** Returns the text of the notes that stood between and below the data rows. */
    String footer() {
        return footer.toString();
    }

    boolean isCutShort(Line line) {
        return line.cells().size() < width && table.sheet().isText();
    }

    /**
     * Records a data row. It throws if an earlier row with numbers had no usable year or age, since such a row can pass
     * as a footnote only if no data follow it.
     */
    void sawData(Line line) {
        if (doubt != null) {
            throw doubt;
        }
        lastData = line;
        lastNote = null;
    }

    /** Records a row without numbers as a note. It throws if the row looks like a data row that was cut short. */
    void note(Line line) {
        boolean startsLikeData = lastData != null
                && !line.cell(0).isEmpty()
                && lastData.cell(0).startsWith(line.cell(0))
                && (lastData.cell(0).equals(line.cell(0)) || line.filled() == 1);
        if (startsLikeData && !blocks && isCutShort(line)) {
            throw cut(line);
        }
        lastNote = line;
        if (footer.length() < LONGEST_FOOTER) {
            footer.append(Words.printable(line.text())).append(' ');
        }
    }

    /**
     * Handles a row that has numbers but no readable year or age. The row is skipped if it looks like a heading, or
     * holds some other measure. If it looks like a data row, an exception is thrown at once. Otherwise it is taken for
     * a footnote, and the exception is thrown only if a data row follows.
     *
     * @param someKey whether either the year or the age could be read
     */
    void unplaced(Line line, String label, boolean yearFails, boolean someKey) {
        BadInputException fault =
                new BadInputException(table.name() + ", line " + line.number() + ": " + Words.quoted(label)
                        + (yearFails ? " is not a single calendar year." : " is not an age, or its width is wrong."));
        boolean words = label.matches("\\D+");
        if (blocks && (words || TimeLabel.of(label) != null || label.matches("\\d+\\W+\\p{L}\\D+"))) {
            return;
        }
        if (Content.of(label) != null
                || (yearsAcross && !yearFails && (words || label.isEmpty() || label.length() > 25))) {
            leftOut.add(leftOut.size() < 100 ? label : "");
        } else if (someKey || label.matches("(?s)\\d\\d.*")) {
            throw fault;
        } else if (lastData == null && yearFails && words) {
            // The line describes the series below it, as its identifier does.
            leftOut.add(leftOut.size() < 100 ? label : "");
        } else if (doubt == null) {
            doubt = fault;
            doubtLine = line.number();
        }
    }

    void finish(boolean endsInMidLine, boolean hfd) {
        if (endsInMidLine
                && lastNote != null
                && lastNote.text().matches(hfd ? "\"?[A-Z_]{1,20}[\" \\d]*" : "\\d\\d.{0,6}")) {
            throw cut(lastNote);
        }
        if (doubt != null) {
            warn(doubtLine, "from here on the lines were taken for notes, although they hold numbers.");
        }
        if (!leftOut.isEmpty()) {
            warn(null, "the rows of " + Words.allQuoted(leftOut) + " have no age or no year, and were left out.");
        }
    }

    BadInputException cut(Line line) {
        return new BadInputException(table.name() + ", line " + line.number() + ": the line has "
                + line.cells().size() + " of " + width + " fields. Is the file truncated?");
    }

    private void warn(@Nullable Integer line, String message) {
        findings.add(new Remark(Remark.Kind.COVERAGE, table.name(), line, "", null, "", message));
    }
}
