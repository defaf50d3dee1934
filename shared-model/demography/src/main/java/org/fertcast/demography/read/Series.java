package org.fertcast.demography.read;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.fertcast.demography.core.Range;
import org.jspecify.annotations.Nullable;

/** The values of one slot of one population, by year and by age as the file labels it. NaN is missing. */
final class Series {
    interface Visitor {
        void visit(int year, AgeLabel age, double value);
    }

    private final String file;
    private final Budget budget;
    private final Set<String> files = new LinkedHashSet<>();
    private final Map<AgeLabel, Integer> columns = new LinkedHashMap<>();
    private final NavigableMap<Integer, double[]> rows = new TreeMap<>();
    private @Nullable LocalDate date;
    private int currentYear = Integer.MIN_VALUE;
    private double[] currentRow = new double[0];

    Series(String file, @Nullable LocalDate date, Budget budget) {
        this.file = file;
        this.date = date;
        this.budget = budget;
        files.add(file);
    }

    /** The first file that gave values. */
    String file() {
        return file;
    }

    Set<String> files() {
        return files;
    }

    @Nullable
    LocalDate date() {
        return date;
    }

    Set<AgeLabel> ages() {
        return columns.keySet();
    }

    /** The cells that it has room for. */
    long cells() {
        return rows.values().stream().mapToLong(row -> row.length).sum();
    }

    /** From the first to the last year with a value. */
    Range years() {
        return new Range(rows.firstKey(), rows.lastKey());
    }

    boolean has(int year) {
        return rows.containsKey(year);
    }

    double get(int year, AgeLabel age) {
        Integer column = columns.get(age);
        double[] row = year == currentYear ? currentRow : rows.get(year);
        return column == null || row == null || column >= row.length ? Double.NaN : row[column];
    }

    void put(int year, AgeLabel age, double value) {
        int column = columns.computeIfAbsent(age, added -> columns.size());
        if (year != currentYear) {
            currentYear = year;
            currentRow = rows.getOrDefault(year, new double[0]);
        }
        int length = currentRow.length;
        if (column >= length) {
            // A short row costs about as much memory as eight cells.
            int wanted = Math.max(8, columns.size());
            budget.spend(Limits.CELLS, wanted - length, file);
            currentRow = Arrays.copyOf(currentRow, wanted);
            Arrays.fill(currentRow, length, wanted, Double.NaN);
            rows.put(year, currentRow);
        }
        currentRow[column] = value;
    }

    void forEach(Visitor visitor) {
        rows.forEach((year, row) -> columns.forEach((age, column) -> {
            if (column < row.length && !Double.isNaN(row[column])) {
                visitor.visit(year, age, row[column]);
            }
        }));
    }

    /** Divides as decimals do, so that 1.3 per 1,000 is the same number as 0.0013. */
    void divide(int powerOfTen) {
        for (double[] row : rows.values()) {
            Arrays.setAll(
                    row,
                    i -> Double.isNaN(row[i])
                            ? row[i]
                            : BigDecimal.valueOf(row[i])
                                    .movePointLeft(powerOfTen)
                                    .doubleValue());
        }
    }

    /** Records that values were taken from another file. */
    void alsoFrom(Series other) {
        files.addAll(other.files);
        if (other.date != null && (date == null || other.date.isAfter(date))) {
            date = other.date;
        }
    }
}
