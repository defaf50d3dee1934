package org.fertcast.demography.read.detect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Dialect;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.TimeLabel;

/** The rows from which a table's layout is detected: the first rows, and each later row that has a new label. */
final class Sample {

    private static final int FIRST_CELLS = 400_000;
    private static final int MOST_CELLS = 1_200_000;
    private static final int LABEL_COLUMNS = 40;
    private static final int MOST_LABELS = 6000;

    private final List<Line> lines = new ArrayList<>();
    private final List<Map<String, String>> seen = new ArrayList<>();
    private int cells;

    private Sample() {}

    static List<Line> of(Sheet sheet, Dialect dialect) {
        Sample sample = new Sample();
        try {
            sheet.scan(dialect, 0, sample::add);
        } catch (Limit.Exceeded pastALimit) {
            throw pastALimit;
        } catch (BadInputException fault) {
            // The sheet is malformed from here on, but the rows read so far may be enough to detect a table's layout.
            // The error is reported later, when that table is read in full.
            return sample.lines;
        }
        return sample.lines;
    }

    private boolean add(Line line) {
        boolean isNew = false;
        List<String> shared = new ArrayList<>(line.cells());
        for (int c = 0; c < Math.min(shared.size(), LABEL_COLUMNS); c++) {
            if (seen.size() == c) {
                seen.add(new HashMap<>());
            }
            String cell = shared.get(c);
            String known = seen.get(c).get(cell);
            if (known != null) {
                shared.set(c, known);
            } else if (seen.get(c).size() < MOST_LABELS
                    && (!CellNumbers.isNumber(cell) || TimeLabel.of(cell) != null || cell.length() < 3)) {
                seen.get(c).put(cell, cell);
                isNew = true;
            }
        }
        if (cells < FIRST_CELLS || isNew) {
            lines.add(new Line(line.number(), shared));
            cells += shared.size() + 2;
        }
        return cells < MOST_CELLS;
    }
}
