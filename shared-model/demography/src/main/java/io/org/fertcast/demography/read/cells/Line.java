package org.fertcast.demography.read.cells;

import java.util.List;
import java.util.stream.Collectors;

/** One row of a table: its line in the file, from 1, and its trimmed cells. */
public record Line(int number, List<String> cells) {
    /** Returns the text of a cell, or the empty string if the column lies outside the row. */
    public String cell(int column) {
        return column < 0 || column >= cells.size() ? "" : cells.get(column);
    }

    /** The number of cells up to the last that is not empty. */
    public int filled() {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    /** The number of cells that are not empty. */
    public int count() {
        return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /**
     * Formats a number from a format with typed cells, such as a workbook. A fraction is given an exponent, as in
     * 1.234e0, so that its decimal point cannot be taken for a thousands separator.
     */
    static String ofNumber(double number) {
        String text = Double.toString(number);
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? Long.toString((long) number)
                : text.contains("E") ? text : text + "e0";
    }

    /** Returns a cell's text for display, without the exponent that {@link #ofNumber} adds. */
    public static String shown(String cell) {
        return cell.matches("-?\\d+\\.\\d+e0") ? cell.substring(0, cell.length() - 2) : cell;
    }

    public String text() {
        return cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(" "));
    }
}
