package org.fertcast.demography.read.cells;

import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.read.labels.Words;

/** The ways in which several columns can be packed into one cell, which must then be split. */
public enum Split {
    NONE,
    /** The first cell holds several keys separated by commas, as in Eurostat's tab-separated files. */
    KEY_LIST,
    /** Each line is in a single cell, as when a spreadsheet has opened one of HFD's text files. */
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
