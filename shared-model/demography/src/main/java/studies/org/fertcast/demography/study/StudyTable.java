package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;

/** A study's figures beside the published ones, in the order in which they were added. */
public record StudyTable(List<Cell> cells) {
    public static final List<String> COLUMNS = List.of("table", "row", "column", "value", "published");

    /** The value is NaN where the data do not give it, and the published figure where the paper has none. */
    public record Cell(String table, String row, String column, double value, double published) {}

    public StudyTable {
        cells = List.copyOf(cells);
    }

    public static Builder builder() {
        return new Builder();
    }

    public Optional<Cell> find(String table, String row, String column) {
        return cells.stream()
                .filter(cell -> cell.table().equals(table)
                        && cell.row().equals(row)
                        && cell.column().equals(column))
                .findFirst();
    }

    public Table table() {
        return new Table(
                COLUMNS,
                cells.stream()
                        .map(cell -> Row.of(cell.table(), cell.row(), cell.column(), cell.value(), cell.published())));
    }

    /** Collects cells, in one thread. */
    public static final class Builder {
        private final List<Cell> cells = new ArrayList<>();

        private Builder() {}

        /** A cell with neither figure is left out. */
        public Builder add(String table, String row, String column, double value, double published) {
            if (Double.isFinite(value) || Double.isFinite(published)) {
                cells.add(new Cell(table, row, column, value, published));
            }
            return this;
        }

        /** A figure that the paper does not print. */
        public Builder add(String table, String row, String column, double value) {
            return add(table, row, column, value, Double.NaN);
        }

        public StudyTable build() {
            return new StudyTable(cells);
        }
    }
}
