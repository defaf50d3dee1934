package org.fertcast.demography.read;

import org.fertcast.demography.read.cells.Limit;

/** The most that one reading takes, over all its sources. They are set so that a reading fits in a 512 MB heap. */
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
