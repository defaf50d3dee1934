package org.fertcast.demography.read.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;

/**
 * A table's header rows. In every row but the last, a label also covers the empty cells to its right, as a merged cell
 * does.
 */
public final class Header {

    private final List<Line> lines;
    private final List<List<String>> labels = new ArrayList<>();

    public Header(List<Line> lines, boolean rowNames) {
        this.lines = lines;
        int shift = rowNames ? 1 : 0;
        int width = lines.stream().mapToInt(Line::filled).max().orElse(0) + shift;
        for (int c = 0; c < width; c++) {
            List<String> column = new ArrayList<>();
            boolean newSpan = false;
            for (int r = 0; r < lines.size(); r++) {
                String cell = lines.get(r).cell(c - shift);
                // A label with empty header cells below it is merged downwards, so it does not extend to the right.
                boolean corner =
                        c <= 1 || labels.get(c - 1).stream().skip(r + 1L).allMatch(String::isEmpty);
                column.add(cell.isEmpty() && !newSpan && !corner && r < lines.size() - 1 ? label(c - 1, r) : cell);
                newSpan |= !cell.isEmpty() && c > 0 && !cell.equals(label(c - 1, r));
            }
            labels.add(column);
        }
    }

    public List<Line> lines() {
        return lines;
    }

    public int width() {
        return labels.size();
    }

    /** Returns a column's label in each header row, from the top. The list is empty for a column outside the header. */
    public List<String> labels(int column) {
        return column < 0 || column >= labels.size() ? List.of() : labels.get(column);
    }

    public String label(int column, int row) {
        return row < labels(column).size() ? labels(column).get(row) : "";
    }

    /** Returns a column's non-empty header labels, from the bottom row up. */
    public List<String> upwards(int column) {
        List<String> filled = new ArrayList<>(labels(column));
        filled.removeIf(String::isEmpty);
        Collections.reverse(filled);
        return filled;
    }

    public String text(int column) {
        return labels(column).stream()
                .filter(label -> !label.isEmpty())
                .distinct()
                .collect(Collectors.joining(" | "));
    }

    public List<String> withoutYears(int column) {
        return labels(column).stream()
                .map(label -> {
                    TimeLabel time = TimeLabel.of(label);
                    return time == null ? label : time.rest();
                })
                .toList();
    }

    /**
     * Returns a column's lowest header label that names a time, or the empty string. A single year is preferred to a
     * span of years.
     */
    public String year(int column) {
        for (Line line : lines) {
            if (isOctober(line, column)) {
                return line.cell(column) + "0";
            }
        }
        return upwards(column).stream()
                .filter(label -> TimeLabel.of(label) != null)
                .min(Comparator.comparing(
                        label -> Objects.requireNonNull(TimeLabel.of(label)).isPeriod()))
                .orElse("");
    }

    /**
     * Returns a column's lowest header label that names an age, with any year removed, or the empty string. A label
     * that is broken over two rows, as "40 and" above "over" is, is returned whole.
     */
    public String age(int column) {
        List<String> texts =
                withoutYears(column).stream().filter(label -> !label.isEmpty()).toList();
        for (int row = texts.size() - 1; row >= 0; row--) {
            if (row > 0 && isOneAge(texts.get(row - 1), texts.get(row))) {
                return texts.get(row - 1) + " " + texts.get(row);
            }
            // A small number below an age group is a birth order.
            if (AgeLabel.of(texts.get(row)) != null
                    && (isRead(texts.get(row)) || texts.subList(0, row).stream().noneMatch(Header::isRead))) {
                return texts.get(row);
            }
        }
        return "";
    }

    /** Returns whether two labels are the halves of an age group, which neither of them names alone. */
    public static boolean isOneAge(String upper, String lower) {
        AgeLabel whole = AgeLabel.of(upper + " " + lower);
        AgeLabel above = AgeLabel.of(upper);
        if (upper.isEmpty()
                || whole == null
                || !whole.isRead()
                || whole.equals(above)
                || whole.equals(AgeLabel.of(lower))) {
            return false;
        }
        return above == null
                ? whole.open() && upper.split(" ", -1).length <= 2 && !Vocabulary.says(upper, Term.TOTAL, Term.AGE)
                : above.first() == above.last()
                        && !above.open()
                        && (whole.open() || (upper.matches(".*\\D") && !Vocabulary.says(upper, Term.AGE_UNIT)));
    }

    private static boolean isRead(String label) {
        AgeLabel age = AgeLabel.of(label);
        return age != null && age.isRead() && age.last() - age.first() < 10;
    }

    /** Returns whether a cell is 2020.10 among the other months, after a spreadsheet has dropped its last zero. */
    public static boolean isOctober(Line line, int column) {
        String cell = line.cell(column);
        return cell.length() == 6 && cell.endsWith(".1") && line.cells().contains(cell.replace(".1", ".09"));
    }

    /** Returns whether the line repeats one of the header rows. */
    public boolean isRepeatedBy(Line line) {
        for (Line own : lines) {
            if (own.cell(1).equals(line.cell(1)) && own.text().equals(line.text())) {
                return true;
            }
        }
        return false;
    }
}
