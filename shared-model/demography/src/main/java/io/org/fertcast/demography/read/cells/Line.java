package org.fertcast.demography.read.cells;

import java.util.List;
import java.util.stream.Collectors;

/** One row of a table: its line in the file, from 1, and its trimmed cells. */
public record Line(int number, List<String> cells) {
    /** Empty beyond the row's ends. */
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

    /** The cell of a number from a file that has types. With an exponent, no mark in it can be a thousands mark. */
    static String ofNumber(double number) {
        String text = Double.toString(number);
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? Long.toString((long) number)
                : text.contains("E") ? text : text + "e0";
    }

    /** A cell as its user knows it, without the exponent of {@link #ofNumber}. */
    public static String shown(String cell) {
        return cell.matches("-?\\d+\\.\\d+e0") ? cell.substring(0, cell.length() - 2) : cell;
    }

    public String text() {
        return cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(" "));
    }
}
