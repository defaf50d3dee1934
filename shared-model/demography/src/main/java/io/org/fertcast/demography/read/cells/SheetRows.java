package org.fertcast.demography.read.cells;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/** Streams the rows of one sheet of an xlsx workbook as text. A formula gives the value that was saved with it. */
final class SheetRows implements Rows {
    private static final int CELLS_PER_ROW = 100;

    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private final String name;
    private final Budget budget;
    private long count;

    SheetRows(Sheet sheet, String name, Budget budget) throws IOException {
        this.stream = sheet.openStream();
        this.rows = stream.iterator();
        this.name = name;
        this.budget = budget;
    }

    @Override
    public @Nullable Line next() {
        while (true) {
            Row row = Book.guarded(name, () -> rows.hasNext() ? Optional.of(rows.next()) : Optional.<Row>empty())
                    .orElse(null);
            if (row == null) {
                return null;
            }
            // A very wide row counts as several rows against the limit, since it costs as much to read.
            count += 1 + row.getCellCount() / CELLS_PER_ROW;
            budget.check(Limit.ROWS, count, name);
            if (row.getPhysicalCellCount() > 0) {
                Line line = new Line(
                        row.getRowNum(), row.stream().map(SheetRows::text).toList());
                if (line.filled() > 0) {
                    return line;
                }
            }
        }
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public void close() {
        stream.close();
    }

    private static String text(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        if (cell == null || value == null) {
            // A formula with no saved value is returned as its text, so that it is not taken for a missing value.
            return cell != null && cell.getType() == CellType.FORMULA ? "=" + cell.getFormula() : "";
        }
        if (value instanceof BigDecimal exact) {
            return Line.ofNumber(exact.doubleValue());
        }
        return Words.trimmed(value.toString());
    }
}
