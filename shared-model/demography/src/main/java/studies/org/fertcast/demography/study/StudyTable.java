package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;

/**
 * The figures that a study computed, each beside the paper's published figure, in the order in which they were added.
 */
public record StudyTable(List<Cell> cells) {
    public static final List<String> COLUMNS = List.of("table", "row", "column", "value", "published");

    /**
     * One figure of a study. {@code value} is NaN if the data do not give it, and {@code published} is NaN if the paper
     * has no such figure.
     */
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

    /** Collects the cells of a study's table. It is not thread-safe. */
    public static final class Builder {
        private final List<Cell> cells = new ArrayList<>();

        private Builder() {}

        /** Adds a computed figure with its published counterpart. The cell is left out if both are missing. */
        public Builder add(String table, String row, String column, double value, double published) {
            if (Double.isFinite(value) || Double.isFinite(published)) {
                cells.add(new Cell(table, row, column, value, published));
            }
            return this;
        }

        /** Adds a computed figure that has no counterpart in the paper. */
        public Builder add(String table, String row, String column, double value) {
            return add(table, row, column, value, Double.NaN);
        }

        public StudyTable build() {
            return new StudyTable(cells);
        }
    }
}
