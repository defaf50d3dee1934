package org.fertcast.demography.read;

import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** The rows of a table that place no values: totals, notes and repeated headers, or else faults. */
final class OtherRows {
    private final Grid grid;
    private final Layout layout;
    private final Findings findings;
    private final StringBuilder footer = new StringBuilder();
    private @Nullable Line lastData;
    private @Nullable Line lastNote;
    private @Nullable Line doubtful;
    private boolean unknownAges;

    OtherRows(Grid grid, Findings findings) {
        this.grid = grid;
        this.layout = grid.layout();
        this.findings = findings;
    }

    /** The notes between and below the rows. */
    String footer() {
        return footer.toString();
    }

    /** A row with numbers that could not be placed may be a note only if no data follow it. */
    void sawData(Line line) {
        if (doubtful != null) {
            throw unplaced(doubtful);
        }
        lastData = line;
        lastNote = null;
    }

    boolean hasNumbers(Line line) {
        return layout.values().stream().anyMatch(column -> CellNumbers.isNumber(line.cell(column.index())));
    }

    /** {@code someKey} is whether the row's year or its age was understood. */
    void read(Line line, boolean someKey) {
        String age = line.cell(layout.key(Role.AGE));
        if (line.text().equals(layout.header().text())) {
            return;
        }
        if (Stream.of(age, line.cell(layout.key(Role.YEAR)), someKey ? "" : line.cell(0))
                        .anyMatch(Vocabulary::isTotal)
                && hasNumbers(line)) {
            findings.note(grid.name(), "Rows of totals were left out.");
        } else if (!hasNumbers(line)) {
            note(line);
        } else if (Vocabulary.isUnknown(age)) {
            unknownAges = true;
        } else if (layout.kind() == Layout.Kind.YEARS_ACROSS && age.matches("\\D+")) {
            warn(line.number(), Words.quoted(age) + " is not an age, so the row was left out.");
        } else if (someKey || line.cell(key()).matches("(?s)\\d\\d.*")) {
            throw unplaced(line);
        } else if (doubtful == null) {
            doubtful = line;
        }
    }

    void finish(boolean endsInMidLine, boolean hfd) {
        if (endsInMidLine
                && lastNote != null
                && lastNote.text().matches(hfd ? "\"?[A-Z_]{1,20}[\" \\d]*" : "\\d\\d.{0,6}")) {
            throw cut(lastNote);
        }
        if (doubtful != null) {
            warn(doubtful.number(), "from here on the lines were taken for notes, although they hold numbers.");
        }
        if (unknownAges) {
            warn(null, "values at an unknown age were left out, so the rates may be too low.");
        }
    }

    BadInputException cut(Line line) {
        return new BadInputException(grid.name() + ", line " + line.number() + ": the line has "
                + line.cells().size() + " of " + layout.width() + " fields. Is the file truncated?");
    }

    private void note(Line line) {
        boolean startsLikeData = lastData != null
                && !line.cell(0).isEmpty()
                && lastData.cell(0).startsWith(line.cell(0))
                && (lastData.cell(0).equals(line.cell(0)) || line.filled() == 1);
        if (startsLikeData && grid.sheet().isEmpty() && line.cells().size() < layout.width()) {
            throw cut(line);
        }
        lastNote = line;
        if (footer.length() < 2000) {
            footer.append(Words.printable(line.text())).append(' ');
        }
    }

    private int key() {
        return layout.timeColumn() < 0 ? layout.key(Role.AGE) : layout.timeColumn();
    }

    private BadInputException unplaced(Line line) {
        boolean yearFails = key() != layout.key(Role.AGE) && Vocabulary.year(line.cell(key())) == Vocabulary.NONE;
        String cause = yearFails
                ? Words.quoted(line.cell(key())) + " is not a single calendar year."
                : Words.quoted(line.cell(layout.key(Role.AGE))) + " is not an age, or its width is wrong.";
        return grid.refusal(line, cause);
    }

    private void warn(@Nullable Integer line, String message) {
        findings.add(new Finding(Finding.Kind.COVERAGE, grid.name(), line, "", null, "", message));
    }
}
