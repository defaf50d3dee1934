package org.fertcast.demography.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A table that was found in a file or a sheet.
 *
 * @param name for messages
 * @param sheet empty for text
 */
record Grid(String name, String sheet, Layout layout, Reshape reshape, Rows.Opener opener) {
    /** The rows in which a header is looked for, and by which columns are judged. */
    static final int HEAD_ROWS = 200;

    /** Null if the first rows hold no table by year and age. */
    static @Nullable Grid find(
            String name, String sheet, List<Line> head, List<Reshape> reshapes, Rows.Opener opener, Choices choices) {
        for (Reshape reshape : reshapes) {
            Layout layout = reshape.suits(head)
                    ? LayoutFinder.find(head.stream().map(reshape::apply).toList(), choices)
                    : null;
            if (layout != null) {
                return new Grid(name, sheet, layout, reshape, opener);
            }
        }
        return null;
    }

    static List<Line> head(Rows rows) throws IOException {
        List<Line> head = new ArrayList<>();
        int cells = 0;
        while (head.size() < HEAD_ROWS && cells < 50_000) {
            Line line = rows.next();
            if (line == null) {
                break;
            }
            head.add(line);
            cells += line.cells().size();
        }
        return head;
    }

    BadInputException refusal(Line line, String cause) {
        return new BadInputException(name + ", line " + line.number() + ": " + cause);
    }

    /** The next row below the header, or null after the last. */
    @Nullable
    Line next(Rows rows) throws IOException {
        Line line = rows.next();
        while (line != null && line.number() <= layout.header().number()) {
            line = rows.next();
        }
        return line == null ? null : reshape.apply(line);
    }
}
