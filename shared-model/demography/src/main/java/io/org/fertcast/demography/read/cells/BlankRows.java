package org.fertcast.demography.read.cells;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows whose cells are separated by any number of blanks, as HFD and R's write.table write them. Blanks inside
 * double quotes are part of the cell.
 */
final class BlankRows implements Rows {
    private final BufferedReader lines;
    private int number;

    BlankRows(Reader text) {
        lines = new BufferedReader(text);
    }

    @Override
    public @Nullable Line next() throws IOException {
        for (String text = lines.readLine(); text != null; text = lines.readLine()) {
            number++;
            List<String> cells = split(text);
            if (!cells.isEmpty()) {
                return new Line(number, cells);
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    static List<String> split(String text) {
        List<String> cells = new ArrayList<>();
        int end = text.length();
        int at = 0;
        while (at < end) {
            char first = text.charAt(at);
            int close = first == '"' ? closingQuote(text, at + 1) : -1;
            if (close > 0) {
                cells.add(Words.trimmed(text.substring(at + 1, close).replace("\"\"", "\"")));
                at = close + 1;
            } else if (first == ' ' || Words.isBlank(first)) {
                at++;
            } else {
                int start = at++;
                while (at < end && !Words.isBlank(text.charAt(at))) {
                    at++;
                }
                cells.add(text.substring(start, at));
            }
        }
        return cells;
    }

    private static int closingQuote(String text, int from) {
        int at = text.indexOf('"', from);
        while (at >= 0 && text.startsWith("\"\"", at)) {
            at = text.indexOf('"', at + 2);
        }
        return at;
    }
}
