package org.fertcast.demography.read.cells;

import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.read.labels.Words;

/** Ways in which several columns come to share a cell. */
public enum Split {
    NONE,
    /** Eurostat's first cell lists the dimensions, separated by commas. */
    KEY_LIST,
    /** A spreadsheet that opened HFD's text has each line in one cell. */
    WHOLE_LINE;

    Line apply(Line line) {
        return switch (this) {
            case NONE -> line;
            case KEY_LIST -> {
                List<String> cells = new ArrayList<>(List.of(line.cell(0).split(",", -1)));
                cells.replaceAll(Words::trimmed);
                cells.addAll(line.cells().subList(1, line.cells().size()));
                yield new Line(line.number(), cells);
            }
            case WHOLE_LINE -> line.filled() == 1 ? new Line(line.number(), BlankRows.split(line.cell(0))) : line;
        };
    }

    public boolean suits(List<Line> head) {
        return switch (this) {
            case NONE -> true;
            case KEY_LIST -> head.stream().anyMatch(line -> line.cell(0).matches("[^ ]*,[^ ]*\\\\[^ ]*"));
            case WHOLE_LINE -> head.stream().filter(line -> line.filled() == 1).count() * 2 > head.size();
        };
    }
}
