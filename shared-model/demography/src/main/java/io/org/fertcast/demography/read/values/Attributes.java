package org.fertcast.demography.read.values;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.CubeFacts;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Multiplier;
import org.fertcast.demography.read.labels.StatedDate;
import org.fertcast.demography.read.labels.Status;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Attribute;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Header;
import org.fertcast.demography.read.mapping.MappedTable;
import org.jspecify.annotations.Nullable;

/**
 * Applies what a table's format says about each value: SDMX's attributes and actions, Eurostat's flags, and the status,
 * unit and symbols of JSON-stat and PC-Axis.
 */
final class Attributes {
    private static final Pattern EUROSTAT =
            Pattern.compile("(?i)\\b(?:euro|e)stat\\b|\\bgeo\\W{1,3}time|\\\\(?:time|geo)");
    private static final Pattern UPDATED =
            Pattern.compile("(?is)(?:last update|letzte aktualisierung|derni.re mise . jour)\\D*(.*)");
    private static final Pattern FREE = Pattern.compile("(?is)|F|F: .*|(?:free|libre|liber[oa]|frei|public).*");
    private static final Pattern AMBIGUOUS = Pattern.compile("\\d{1,3}[.,]\\d{3}");
    private static final Pattern ZERO = Pattern.compile("(?:0+(?:[.,]0*)?|-\\d+)(?: .*)?");

    private final MappedTable table;
    private final @Nullable CubeFacts cube;
    private final PartialRows partial;
    private final StatusReport report = new StatusReport();
    private final List<Integer> statuses;
    private final int multiplier;
    private final int confidentiality;
    private final int embargo;
    private final int update;
    private final boolean hasFlags;
    private final Set<Integer> used;
    private Line line = new Line(0, List.of());
    private @Nullable LocalDate updated;
    private String lastUpdate = "";
    private boolean sawDash;
    private boolean multiplied;

    Attributes(MappedTable table) {
        this.table = table;
        Header header = table.header();
        cube = table.sheet().cube();
        partial = new PartialRows(table);
        statuses = Attribute.OBS_STATUS.columns(header);
        multiplier = Attribute.UNIT_MULT.column(header);
        confidentiality = Attribute.CONF_STATUS.column(header);
        embargo = Attribute.EMBARGO_TIME.column(header);
        update = Attribute.LAST_UPDATE.column(header);
        hasFlags = cube == null
                && Stream.concat(table.above().stream(), header.lines().stream())
                        .anyMatch(top -> EUROSTAT.matcher(top.text()).find());
        used = table.mapping().columns.stream()
                .map(column -> column.index)
                .filter(table.mapping()::uses)
                .collect(Collectors.toSet());
        updated = cube == null ? null : cube.updated();
        for (Line top : hasFlags ? table.above() : List.<Line>of()) {
            Matcher stated = UPDATED.matcher(top.text());
            updated = stated.matches() ? StatedDate.of(stated.group(1)) : updated;
        }
    }

    /** Moves to a row. Returns false if the row is no observation, such as a deletion. */
    boolean accept(Line next) {
        line = next;
        if (!line.cell(update).equals(lastUpdate)) {
            lastUpdate = line.cell(update);
            updated = StatedDate.later(updated, StatedDate.of(lastUpdate));
        }
        return !partial.isVoid(line);
    }

    /** Returns the text that is to be parsed as a column's value in the current row, or null if it is left out. */
    @Nullable
    String value(Column column, Content content, String place, int year) {
        String text = line.cell(column.index);
        if (cube != null
                && text.equals("-")
                && content != Content.TFR
                && !table.mapping().missing.contains(text)) {
            sawDash = true;
            text = "0";
        }
        Set<Status> status = status(text, column.index);
        if ((status.isEmpty() && confidentiality < 0 && embargo < 0) || !CellNumbers.isNumber(text)) {
            return withDecimalMark(text);
        }
        // Projected women are kept, since births are forecast from them.
        if (status.contains(Status.FORECAST) && content != Content.WOMEN) {
            report.add(Status.FORECAST, place, year);
            return null;
        }
        if (status.contains(Status.MISSING) && ZERO.matcher(text).matches()) {
            report.add(Status.MISSING, place, year);
            return "";
        }
        status.stream()
                .filter(one -> one != Status.FORECAST && one != Status.MISSING)
                .forEach(one -> report.add(one, place, year));
        String restriction = partial.attribute(line, confidentiality);
        String until = partial.attribute(line, embargo);
        if (!FREE.matcher(restriction).matches() || (restriction.isEmpty() && !until.isEmpty())) {
            report.addRestricted(restriction, until, place, year);
        }
        return withDecimalMark(text);
    }

    /** Returns the text of a total that the current row prints, or the empty string if that total is left out. */
    String total(Column column, Content content) {
        String text = line.cell(column.index);
        Set<Status> status = status(text, column.index);
        return status.contains(Status.MISSING) || (status.contains(Status.FORECAST) && content != Content.WOMEN)
                ? ""
                : withDecimalMark(text);
    }

    /** Returns the factor for a count in the current row. One that the format states replaces the column's scale. */
    double scale(Column column) {
        Integer power = power();
        multiplied |= power != null && power != 0;
        return power != null ? Math.pow(10, power) : column.scale == 0 ? 1 : column.scale;
    }

    /** Returns the date of the table's last update, or null if it states none. Call it after the last row. */
    @Nullable
    LocalDate updated() {
        return updated;
    }

    /** Tells the user what the attributes changed, and refuses a table of which they leave nothing. */
    void finish(TableValues values) {
        Findings findings = values.findings();
        if (sawDash) {
            findings.note(table.name(), "A dash was read as zero, as the format defines it.");
            if (DashedYears.remove(values.codes().all())) {
                findings.note(table.name(), "Years that have only dashes or zeros were taken as missing.");
            }
        }
        if (values.populations().isEmpty() && (report.has(Status.FORECAST) || partial.deletions() > 0)) {
            throw new Refusal(
                    table.name(),
                    "it holds no observation, but only "
                            + (partial.deletions() > 0
                                    ? "deletions (ACTION D)"
                                    : "forecasts (OBS_STATUS F, or the flag f)")
                            + ".");
        }
        if (partial.deletions() > 0) {
            findings.add(Remark.inFile(
                    Remark.Kind.COVERAGE,
                    table.name(),
                    "the rows with ACTION D (" + partial.deletions()
                            + ") are deletions. They were left out, with any earlier"
                            + " rows that they delete. They delete nothing from other files or from a dataset."));
        }
        if (multiplied) {
            findings.note(
                    table.name(),
                    "Counts were multiplied out by their "
                            + (cube == null ? Words.quoted(table.header().text(multiplier)) : "unit") + ".");
        }
        report.tell(table.name(), findings);
    }

    private Set<Status> status(String text, int column) {
        if (cube != null) {
            return Status.of(cube.status().apply(line.number()));
        }
        if (statuses.isEmpty() && !hasFlags) {
            return Set.of();
        }
        Set<Status> found = EnumSet.noneOf(Status.class);
        statuses.forEach(c -> found.addAll(Status.of(partial.attribute(line, c))));
        if (found.contains(Status.FORECAST)
                && statuses.stream()
                        .anyMatch(c -> Status.isFinal(line.cell(c + 1)) || Status.isFinal(line.cell(c - 1)))) {
            // The code's label stands beside it.
            found.remove(Status.FORECAST);
        }
        if (hasFlags) {
            // Eurostat's text files have the flags after the number, and its workbooks in the next column.
            int blank = text.lastIndexOf(' ');
            String flags = blank > 0 ? text.substring(blank + 1) : "";
            flags = flags.matches("[a-z].*") || used.contains(column + 1) ? flags : line.cell(column + 1);
            found.addAll(flags.matches("[a-z]{1,4}") ? Status.of(flags) : Set.of());
        }
        return found;
    }

    private @Nullable Integer power() {
        if (cube != null) {
            return cube.power().apply(line.number());
        }
        String cell = partial.attribute(line, multiplier);
        if (cell.isEmpty() || cell.equals("0")) {
            return null;
        }
        Integer power = Multiplier.of(cell);
        if (power == null && !CellNumbers.isMissing(cell) && !cell.startsWith("_Z")) {
            throw new BadInputException(table.name() + ", line " + line.number() + ": the unit multiplier "
                    + Words.quoted(cell) + " is not a power of ten, such as 3 for thousands.");
        }
        return power == null || power == 0 ? null : power;
    }

    /** Marks the point or comma in a multiplied value such as 60.125 as a decimal mark, since SDMX groups no digits. */
    private String withDecimalMark(String text) {
        return multiplier >= 0
                        && table.mapping().decimal == null
                        && AMBIGUOUS.matcher(text).matches()
                        && power() != null
                ? text + "e0"
                : text;
    }
}
