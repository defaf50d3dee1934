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
 * @param delimiters those that could part its cells, the likeliest first; just the empty one if it is not text
 */
public record Sheet(InputFile input, String title, boolean hidden, List<String> delimiters, Opener opener) {

    private static final int HEAD_ROWS = 200;
    private static final int HEAD_CELLS = 50_000;

    /** Starts a pass over the rows. */
    public interface Opener {
        Rows open(Dialect dialect) throws IOException;
    }

    static Sheet ofCells(InputFile input, String title, boolean hidden, Opener opener) {
        return new Sheet(input, Words.printable(title), hidden, List.of(""), opener);
    }

    /** For messages. */
    public String name() {
        return title.isEmpty() ? input.name() : input.name() + " [" + title + "]";
    }

    /** Whether its lines can be cut short. */
    public boolean isText() {
        return !delimiters.contains("");
    }

    /** The ways in which it could be cut into cells, the likeliest first. */
    public List<Dialect> dialects(@Nullable Charset encoding) {
        return Stream.of(List.of(Split.KEY_LIST, Split.NONE), List.of(Split.WHOLE_LINE))
                .flatMap(splits -> delimiters.stream()
                        .flatMap(delimiter -> splits.stream().map(split -> new Dialect(delimiter, split, encoding))))
                .toList();
    }

    /** The first rows. Empty if the dialect does not suit them. */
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
            // What came before the fault may still show the table, and reading that will then report the fault.
            return split(head, dialect);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return split(head, dialect);
    }

    /** Whether {@link #head} stopped at its limit. */
    public static boolean isFull(List<Line> head) {
        return head.size() == HEAD_ROWS
                || head.stream().mapToInt(line -> line.cells().size()).sum() >= HEAD_CELLS;
    }

    /** What is known of a pass once it has ended. */
    public record End(long rows, boolean inMidLine, String guessedEncoding) {}

    /** Passes on each row below a line, until the visitor answers false. */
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
