package org.fertcast.demography.read.cells;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * A text file, or one sheet of a workbook.
 *
 * @param title the sheet's name; empty in a file that has no sheets
 * @param delimiters the delimiters that could separate its cells, the likeliest first; only the empty string if the
 *     sheet is not delimited text
 * @param cube what a JSON-stat or PC-Axis file states besides its cells; null for any other format
 */
public record Sheet(
        InputFile input,
        String title,
        boolean hidden,
        List<String> delimiters,
        Opener opener,
        @Nullable CubeFacts cube) {

    private static final int HEAD_ROWS = 200;
    private static final int HEAD_CELLS = 50_000;

    /** Starts a pass over the rows. */
    public interface Opener {
        Rows open(Dialect dialect) throws IOException;
    }

    static Sheet ofCells(InputFile input, String title, boolean hidden, Opener opener) {
        return new Sheet(input, Words.printable(title), hidden, List.of(""), opener, null);
    }

    /** Returns the name used in messages: the file's name, followed by the sheet's name if it has one. */
    public String name() {
        return title.isEmpty() ? input.name() : input.name() + " [" + title + "]";
    }

    /** Returns whether the sheet is delimited text, in which a truncated file can leave a line incomplete. */
    public boolean isText() {
        return !delimiters.contains("");
    }

    /** Returns the ways in which the sheet could be split into cells, the likeliest first. */
    public List<Dialect> dialects(@Nullable Charset encoding) {
        return Stream.of(List.of(Split.KEY_LIST, Split.NONE), List.of(Split.WHOLE_LINE))
                .flatMap(splits -> delimiters.stream()
                        .flatMap(delimiter -> splits.stream().map(split -> new Dialect(delimiter, split, encoding))))
                .toList();
    }

    /**
     * Returns the sheet's first rows, split into cells by the dialect (a delimiter and an encoding), or an empty list
     * if the dialect does not suit them.
     */
    public List<Line> head(Dialect dialect) {
        List<Line> head = new ArrayList<>();
        try (Rows rows = opener.open(dialect)) {
            int cells = 0;
            for (Line line = rows.next();
                    line != null && head.size() < HEAD_ROWS && cells < HEAD_CELLS;
                    line = rows.next()) {
                head.add(line);
                cells += line.cells().size();
            }
        } catch (DelimitedRows.BadQuote notThisDelimiter) {
            // The rows before the bad quote may be enough to detect a table. Reading that table then reports the error.
            return split(head, dialect);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return split(head, dialect);
    }

    /**
     * Whether the first rows that {@link #head} returned reached its limit on rows or cells, so that more may follow.
     */
    public static boolean isFull(List<Line> head) {
        return head.size() == HEAD_ROWS
                || head.stream().mapToInt(line -> line.cells().size()).sum() >= HEAD_CELLS;
    }

    /**
     * What a finished pass over a sheet found: the number of rows, whether the text ended without a line break, and the
     * encoding if it had to be guessed.
     */
    public record End(long rows, boolean inMidLine, String guessedEncoding) {}

    /** Passes each row after line number {@code below} to the visitor, until the visitor returns false. */
    public End scan(Dialect dialect, int below, Predicate<Line> visitor) {
        try (Rows rows = opener.open(dialect)) {
            Line line = rows.next();
            while (line != null
                    && (line.number() <= below || visitor.test(dialect.split().apply(line)))) {
                line = rows.next();
            }
            return new End(rows.count(), rows.endsInMidLine(), rows.guessedEncoding());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Line> split(List<Line> head, Dialect dialect) {
        return dialect.split().suits(head)
                ? head.stream().map(dialect.split()::apply).toList()
                : List.of();
    }
}
