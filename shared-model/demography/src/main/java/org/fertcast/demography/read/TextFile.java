package org.fertcast.demography.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** A text file, whose delimiter is the first by which a table can be found in it. */
final class TextFile {
    private static final int HEAD_CHARS = 1 << 17;
    private static final char BLANKS = ' ';
    private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|', BLANKS);

    private final Input input;
    private final Context context;
    private final String head;

    TextFile(Input input, Context context) throws IOException {
        this.input = input;
        this.context = context;
        char[] buffer = new char[HEAD_CHARS];
        int length = 0;
        try (Reader text = decoder()) {
            for (int count = 0; count >= 0 && length < buffer.length; ) {
                count = text.read(buffer, length, buffer.length - length);
                length += Math.max(0, count);
            }
        }
        head = new String(buffer, 0, length);
    }

    @Nullable
    Grid grid() throws IOException {
        if (isBinary()) {
            return null;
        }
        for (List<Reshape> reshapes : List.of(List.of(Reshape.KEY_LIST, Reshape.NONE), List.of(Reshape.WHOLE_LINE))) {
            for (char delimiter : DELIMITERS) {
                Grid grid = head.indexOf(delimiter) < 0
                        ? null
                        : Grid.find(
                                input.name(), "", head(delimiter), reshapes, () -> open(delimiter), context.choices());
                if (grid != null) {
                    return grid;
                }
            }
        }
        return null;
    }

    /** Why {@link #grid} found nothing. */
    String whyNot() throws IOException {
        String start = head.substring(0, Math.min(head.length(), 1000)).toLowerCase(Locale.ROOT);
        if (start.isBlank()) {
            return "it is empty";
        }
        if (start.contains("<html") || start.contains("<!doctype")) {
            return "it is a web page, such as a site gives when the login is missing";
        }
        if (isBinary()) {
            return "it is neither text nor xlsx; save an old .xls as xlsx or CSV";
        }
        return head(BLANKS).stream().limit(5).anyMatch(Heading::isDateLine)
                ? "a summary or another of HFD's tables that is not used"
                : LayoutFinder.NOT_FOUND;
    }

    /** The line on which the text ends, if it is short, and else the first. */
    long suspectLine() {
        long lines = head.lines().count();
        return lines > 5 ? 1 : Math.max(1, lines);
    }

    private boolean isBinary() {
        return head.chars().limit(1000).filter(c -> c == 0).count() > 20;
    }

    private List<Line> head(char delimiter) throws IOException {
        List<Line> lines = new ArrayList<>();
        try (Rows rows = rows(new StringReader(head), delimiter)) {
            for (Line line = rows.next(); line != null && lines.size() < Grid.HEAD_ROWS; line = rows.next()) {
                lines.add(line);
            }
        } catch (BadInputException notThisDelimiter) {
            // What came before the fault may still show the table, and reading that will then report the fault.
            return lines;
        }
        return lines;
    }

    private Rows open(char delimiter) throws IOException {
        TextDecoder text = decoder();
        Rows rows = rows(text, delimiter);
        return new Rows() {
            @Override
            public @Nullable Line next() throws IOException {
                return rows.next();
            }

            @Override
            public boolean endsInMidLine() {
                return text.endsInMidLine();
            }

            @Override
            public boolean guessedEncoding() {
                return text.guessedEncoding();
            }

            @Override
            public long count() {
                return text.lines();
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }

    private Rows rows(Reader text, char delimiter) {
        return delimiter == BLANKS ? new BlankRows(text) : new DelimitedRows(text, delimiter, input.name());
    }

    private TextDecoder decoder() throws IOException {
        InputStream in = input.opener().open();
        try {
            return new TextDecoder(in, context.choices().encoding(), input.name(), context.budget());
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
