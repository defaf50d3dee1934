package org.fertcast.demography.read;

import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.detect.Detector;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.MappingJson;
import org.fertcast.demography.read.mapping.Role;

/**
 * A preview of a file or sheet: its first rows, and its mapping (the statement of how it would be read).
 *
 * @param sheet the sheet's name; empty if the file has no sheets
 * @param rows the first rows that are not empty
 * @param more whether further rows follow
 * @param mapping the given, remembered or detected mapping as JSON, which is only a best guess if there is a problem
 * @param problem why the table is refused; empty if it is not
 * @param status {@value #CHOSEN}, {@value #OFFERED}, {@value #SPARE}, {@value #UNRELATED} or {@value #NO_TABLE}
 * @param title the table's title, from the lines above its header; empty if it has none
 * @param holds what can be read from it, such as "rates by age group, 1990-2020"; empty if nothing can
 */
public record TableView(
        String file,
        String sheet,
        List<Row> rows,
        boolean more,
        String mapping,
        String problem,
        String status,
        String title,
        String holds) {

    /** The status of a table that is read, or whose problem is the reason why its file is not read. */
    public static final String CHOSEN = "chosen";

    /** The status of a sheet that is one of several among which the user must choose. */
    public static final String OFFERED = "offered";

    /** The status of a sheet that is not read, because another sheet of its workbook is preferred. */
    public static final String SPARE = "spare";

    /** The status of a table that is about something other than all live births to women. */
    public static final String UNRELATED = "unrelated";

    /** The status of a file or sheet in which no table was found. */
    public static final String NO_TABLE = "no-table";

    /**
     * One row of the preview. Its line number counts from 1, as do the {@code headerRows} of a mapping (the statement
     * of how to read the table).
     */
    public record Row(int line, List<String> cells) {
        public Row {
            cells = List.copyOf(cells);
        }
    }

    public TableView {
        rows = List.copyOf(rows);
    }

    /** Makes the preview of a file's only table, without its title and contents. */
    public TableView(String file, String sheet, List<Row> rows, boolean more, String mapping, String problem) {
        this(file, sheet, rows, more, mapping, problem, CHOSEN, "", "");
    }

    /** Whether any column of the table is set to be read as data (rates, births or women), rather than as labels. */
    public boolean hasValues() {
        return MappingJson.parse(mapping).get(0).has(Role.VALUE);
    }

    static TableView of(SheetOutcome outcome, String status) {
        MappedTable table = outcome.table();
        Sheet sheet = table.sheet();
        List<Line> head = sheet.head(table.mapping().dialect);
        BadInputException fault = outcome.fault();
        return new TableView(
                sheet.input().name(),
                sheet.title(),
                head.stream()
                        .map(line -> new Row(
                                line.number(),
                                line.cells().stream().map(Line::shown).toList()))
                        .toList(),
                Sheet.isFull(head),
                MappingJson.write(table.mapping()),
                fault != null
                        ? String.valueOf(fault.getMessage())
                        : outcome.isFound() ? "" : sheet.name() + ": " + Detector.NOT_FOUND + ".",
                status,
                SheetSummary.title(table),
                SheetSummary.holds(outcome));
    }
}
