package org.fertcast.demography.read;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a table, leaving out the empty ones. */
interface Rows extends Closeable {
    interface Opener {
        Rows open() throws IOException;
    }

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

    /** Whether some bytes were not UTF-8 and were taken for Windows-1252. */
    default boolean guessedEncoding() {
        return false;
    }
}
