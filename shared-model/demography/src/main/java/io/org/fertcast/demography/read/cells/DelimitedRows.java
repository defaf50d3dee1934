package org.fertcast.demography.read.cells;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/** Reads rows whose cells are separated by one character, and quoted as in RFC 4180. */
final class DelimitedRows implements Rows {
    private static final int MOST_LINES_IN_A_CELL = 10;

    private final CsvReader<CsvRecord> csv;
    private final Iterator<CsvRecord> records;
    private final String file;
    private int number;

    /** Thrown for a quote that is not closed. Splitting the text at the wrong delimiter can cause this too. */
    static final class BadQuote extends BadInputException {
        private static final long serialVersionUID = 1L;

        BadQuote(String message) {
            super(message);
        }
    }

    DelimitedRows(Reader text, char delimiter, String file) {
        this.file = file;
        csv = CsvReader.builder()
                .fieldSeparator(delimiter)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(1 << 20)
                .ofCsvRecord(text);
        records = csv.iterator();
    }

    @Override
    public @Nullable Line next() throws IOException {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                number = (int) record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFieldCount());
                record.getFields().forEach(field -> cells.add(cell(field)));
                Line line = new Line(number, cells);
                if (line.filled() > 0) {
                    return line;
                }
            }
            return null;
        } catch (CsvParseException e) {
            if (e.getCause() instanceof BadInputException refusal) {
                throw refusal;
            }
            throw new BadQuote(
                    file + ", line " + (number + 1) + ": a quote is not closed, or the line has too many fields.");
        }
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }

    private String cell(String field) {
        if (field.indexOf('\n') >= 0 && field.lines().count() > MOST_LINES_IN_A_CELL) {
            throw new BadQuote(file + ", line " + number + ": a quote is not closed.");
        }
        String cell = Words.trimmed(field);
        // Strip quotes that followed a blank, and the ="..." wrapper that tells a spreadsheet to keep a value as text.
        int start = cell.startsWith("=\"") ? 2 : cell.startsWith("\"") ? 1 : 0;
        return start > 0 && cell.length() > start && cell.endsWith("\"")
                ? Words.trimmed(cell.substring(start, cell.length() - 1))
                : cell;
    }
}
