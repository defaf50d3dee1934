package org.fertcast.demography.read.cells;

import org.fertcast.demography.core.BadInputException;

/**
 * The limits on the size of the input, over all sources that are read together. They are set so that reading fits in a
 * 512 MB heap.
 */
public enum Limit {
    BYTES(500L << 20, "500 MB as given"),
    UNPACKED_BYTES(1L << 30, "1 GB unpacked"),
    ENTRIES(10_000, "10,000 files and zip entries"),
    ROWS(10_000_000, "10 million rows"),
    CELLS(12_000_000, "12 million cells of years by ages"),
    POPULATIONS(5_000, "5,000 populations"),
    LINE_LENGTH(100_000, "100,000 characters in a line"),
    NESTING(3, "3 archives inside each other"),
    WORKBOOK_TEXT_BYTES(32L << 20, "32 MB of shared text and styles in a workbook"),
    WORKBOOK_ROW_BYTES(4L << 20, "4 MB in one row of a workbook"),
    WHOLE_FILE_BYTES(24L << 20, "24 MB in an xls, XML, HTML, PC-Axis or JSON-stat file");

    /** Thrown when the input exceeds a limit. It stops the reading of all files, not just of the current table. */
    public static final class Exceeded extends BadInputException {
        private static final long serialVersionUID = 1L;

        Exceeded(String message) {
            super(message);
        }
    }

    private final long most;
    private final String words;

    Limit(long most, String words) {
        this.most = most;
        this.words = words;
    }

    public long most() {
        return most;
    }

    public void check(long amount, String where) {
        if (amount > most) {
            throw new Exceeded(where + ": the input is past the limit of " + words + ".");
        }
    }
}
