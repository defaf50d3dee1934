package org.fertcast.demography.read.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.TimeLabel;

/** A table's header rows. In all but the last, a label also stands over the empty cells to its right, as merged cells do. */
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
                // A label with none below it is merged downwards, not sideways.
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

    /** One for each row, from the top; none beyond the header's ends. */
    public List<String> labels(int column) {
        return column < 0 || column >= labels.size() ? List.of() : labels.get(column);
    }

    public String label(int column, int row) {
        return row < labels(column).size() ? labels(column).get(row) : "";
    }

    /** The labels that are not empty, from the lowest. */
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

    /** The lowest label that names a time, or empty. A span of years in a heading gives way to a single year. */
    public String year(int column) {
        return upwards(column).stream()
                .filter(label -> TimeLabel.of(label) != null)
                .min(Comparator.comparing(
                        label -> Objects.requireNonNull(TimeLabel.of(label)).isPeriod()))
                .orElse("");
    }

    /** The lowest label that names an age, less any year; or empty. */
    public String age(int column) {
        return withoutYears(column).stream()
                .filter(label -> AgeLabel.of(label) != null)
                .reduce("", (upper, lower) -> lower);
    }

    /** Whether the line repeats one of the header's. */
    public boolean isRepeatedBy(Line line) {
        for (Line own : lines) {
            if (own.cell(1).equals(line.cell(1)) && own.text().equals(line.text())) {
                return true;
            }
        }
        return false;
    }
}
