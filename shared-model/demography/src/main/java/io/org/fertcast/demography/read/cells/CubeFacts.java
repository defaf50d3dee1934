package org.fertcast.demography.read.cells;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a JSON-stat or PC-Axis file states besides its labels and values. It is not shown as further columns, since a
 * saved mapping fits a table by its columns. In these formats a dash is a zero.
 *
 * @param updated the date of the last update; null if none is stated
 * @param places the columns that the file declares as geographical, and that have several places
 * @param codes for each column of labels, the code of each label; empty where the file gives none
 * @param status gives the status of the value on a line, or the empty string
 * @param power gives the power of ten by which a count on a line is multiplied, or null if the file states none
 */
public record CubeFacts(
        @Nullable LocalDate updated,
        List<Integer> places,
        List<Map<String, String>> codes,
        IntFunction<String> status,
        IntFunction<@Nullable Integer> power) {

    /** Returns the code of a label in a column, or the empty string. */
    public String code(int column, String label) {
        return column < 0 || column >= codes.size() ? "" : codes.get(column).getOrDefault(label, "");
    }
}
