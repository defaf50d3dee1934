package org.fertcast.demography.read.cells;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How a sheet's content is cut into cells.
 *
 * @param delimiter a blank for any run of blanks, and empty in a format that has cells of its own
 * @param encoding null to detect it
 */
public record Dialect(
        String delimiter, Split split, @Nullable Charset encoding) {

    public static final String BLANKS = " ";

    /** Whether a title's words come out as cells of their own. */
    public boolean cutsAtBlanks() {
        return delimiter.equals(BLANKS) || split == Split.WHOLE_LINE;
    }
}
