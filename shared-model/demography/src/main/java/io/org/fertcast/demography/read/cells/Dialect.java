package org.fertcast.demography.read.cells;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How a sheet's content is split into cells.
 *
 * @param delimiter the separator; a blank stands for any run of blanks, and it is empty for formats such as workbooks
 *     that have cells of their own
 * @param encoding the encoding of the text, or null to detect it
 */
public record Dialect(
        String delimiter, Split split, @Nullable Charset encoding) {

    public static final String BLANKS = " ";

    /** Returns whether lines are split at blanks, so that each word of a title becomes a cell of its own. */
    public boolean cutsAtBlanks() {
        return delimiter.equals(BLANKS) || split == Split.WHOLE_LINE;
    }
}
