package org.fertcast.demography.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Writes a table as CSV (RFC 4180, with line feeds). */
public final class CsvOutput {
    /** The characters that make a spreadsheet treat a cell as a formula when they come first. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private CsvOutput() {}

    /** Writes the table, then flushes the writer and leaves it open. */
    public static void write(Table table, Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(table.columns().stream().map(CsvOutput::text).toList());
        table.rows()
                .forEachOrdered(row -> csv.writeRecord(
                        row.cells().stream().map(CsvOutput::text).toList()));
        csv.flush();
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Double number) {
            return Numbers.format(number);
        }
        if (cell instanceof String text && !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0) {
            return "'" + text;
        }
        return cell == null ? "" : cell.toString();
    }
}
