package org.fertcast.demography.read.cells;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a table, leaving out the empty ones. */
public interface Rows extends Closeable {
    /** Null after the last. */
    @Nullable
    Line next() throws IOException;

    /** After the last row: whether the text stopped with no line end. */
    default boolean endsInMidLine() {
        return false;
    }

    /** The rows so far, empty ones included, as they count against the limit. */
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
