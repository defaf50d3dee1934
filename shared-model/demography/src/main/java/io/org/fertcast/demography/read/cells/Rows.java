package org.fertcast.demography.read.cells;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a table, leaving out the empty ones. */
public interface Rows extends Closeable {
    /** Returns the next row that is not empty, or null after the last row. */
    @Nullable
    Line next() throws IOException;

    /** Returns whether the text ended without a line break. It is valid only after the last row has been read. */
    default boolean endsInMidLine() {
        return false;
    }

    /** Returns the number of rows read so far, including empty rows, to be counted against the limit on rows. */
    default long count() {
        return 0;
    }

    /** The code page that was guessed for bytes that are not UTF-8; empty if there were none. */
    default String guessedEncoding() {
        return "";
    }

    static Rows of(Iterator<Line> lines) {
        return new Rows() {
            private long count;

            @Override
            public @Nullable Line next() {
                count++;
                return lines.hasNext() ? lines.next() : null;
            }

            @Override
            public long count() {
                return count;
            }

            @Override
            public void close() {}
        };
    }
}
