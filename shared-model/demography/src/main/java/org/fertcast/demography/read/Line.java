package org.fertcast.demography.read;

import java.util.List;
import java.util.stream.Collectors;

/** One row of a table: its line in the file, from 1, and its trimmed cells. */
record Line(int number, List<String> cells) {
    /** Empty beyond the row's ends. */
    String cell(int column) {
        return column < 0 || column >= cells.size() ? "" : cells.get(column);
    }

    /** The number of cells up to the last that is not empty. */
    int filled() {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    String text() {
        return cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(" "));
    }
}
