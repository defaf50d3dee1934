package org.fertcast.demography.read;

import org.fertcast.demography.read.cells.Limit;

/**
 * The limits on the size of the input, over all sources that are read together. They are set so that reading fits in a
 * 512 MB heap.
 */
public enum Limits {
    BYTES,
    UNPACKED_BYTES,
    ENTRIES,
    ROWS,
    CELLS,
    POPULATIONS,
    LINE_LENGTH,
    NESTING,
    WORKBOOK_TEXT_BYTES,
    WORKBOOK_ROW_BYTES,
    WHOLE_FILE_BYTES;

    public long most() {
        return Limit.valueOf(name()).most();
    }
}
