package org.fertcast.demography.read.values;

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
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.labels.AgeLabel;
import org.jspecify.annotations.Nullable;

/**
 * One series of one population, such as its period rates or its births, by year and by age as the file labels it. NaN
 * marks a missing value.
 */
public final class SlotValues {
    public interface Visitor {
        void visit(int year, AgeLabel age, double value);
    }

    private final String file;
    private final boolean missingIsZero;
    private final boolean exactShape;
    private final Budget budget;
    private final Set<String> files = new LinkedHashSet<>();
    private final Map<AgeLabel, Integer> columns = new LinkedHashMap<>();
    private final NavigableMap<Integer, double[]> rows = new TreeMap<>();
    private @Nullable LocalDate date;
    private int currentYear = Integer.MIN_VALUE;
    private double[] currentRow = new double[0];

    public SlotValues(String file, @Nullable LocalDate date, boolean missingIsZero, boolean exactShape, Budget budget) {
        this.missingIsZero = missingIsZero;
        this.exactShape = exactShape;
        this.file = file;
        this.date = date;
        this.budget = budget;
        files.add(file);
    }

    /** Returns the name of the first file that gave values to this series. */
    public String file() {
        return file;
    }

    public boolean missingIsZero() {
        return missingIsZero;
    }

    /** Returns whether the series' Lexis shape is certain because it comes from an HFD file, and was not guessed. */
    public boolean exactShape() {
        return exactShape;
    }

    public Set<String> files() {
        return files;
    }

    @Nullable
    public LocalDate date() {
        return date;
    }

    public Set<AgeLabel> ages() {
        return columns.keySet();
    }

    /** Returns the number of cells that are allocated for this series, whether or not they hold a value. */
    public long cells() {
        return rows.values().stream().mapToLong(row -> row.length).sum();
    }

    /** Returns the range from the first to the last year that has a value. */
    public Range years() {
        return new Range(rows.firstKey(), rows.lastKey());
    }

    public boolean has(int year) {
        return rows.containsKey(year);
    }

    public double get(int year, AgeLabel age) {
        Integer column = columns.get(age);
        double[] row = year == currentYear ? currentRow : rows.get(year);
        return column == null || row == null || column >= row.length ? Double.NaN : row[column];
    }

    public void put(int year, AgeLabel age, double value) {
        int column = columns.computeIfAbsent(age, added -> columns.size());
        if (year != currentYear) {
            currentYear = year;
            currentRow = rows.getOrDefault(year, new double[0]);
        }
        int length = currentRow.length;
        if (column >= length) {
            // At least eight values are allocated and counted against the limit on the input's size, since even a short
            // row takes about that much memory.
            int wanted = Math.max(8, columns.size());
            budget.spend(Limit.CELLS, wanted - length, file);
            currentRow = Arrays.copyOf(currentRow, wanted);
            Arrays.fill(currentRow, length, wanted, Double.NaN);
            rows.put(year, currentRow);
        }
        currentRow[column] = value;
    }

    void add(int year, AgeLabel age, double value) {
        double before = get(year, age);
        put(
                year,
                age,
                Double.isNaN(before)
                        ? value
                        : BigDecimal.valueOf(before)
                                .add(BigDecimal.valueOf(value))
                                .doubleValue());
    }

    /** Removes the years that have no value above zero, and returns whether there were any. */
    boolean removeYearsOfZeros() {
        currentYear = Integer.MIN_VALUE;
        return rows.values().removeIf(row -> Arrays.stream(row).noneMatch(value -> value > 0));
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Divides each age group's value by its width, turning a sum of single-age rates into their mean. */
    public void divideByWidths() {
        AgeSpans.of(ages()).spans().forEach((age, span) -> {
            int column = columns.getOrDefault(age, 0);
            rows.values().stream().filter(row -> column < row.length).forEach(row -> row[column] /= span.size());
        });
    }

    public void forEach(Visitor visitor) {
        rows.forEach((year, row) -> columns.forEach((age, column) -> {
            if (column < row.length && !Double.isNaN(row[column])) {
                visitor.visit(year, age, row[column]);
            }
        }));
    }

    /**
     * Divides all values by a power of ten in decimal arithmetic, so that 1.3 per 1,000 gives exactly the double
     * 0.0013.
     */
    public void divide(int powerOfTen) {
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

    /** Adds the other series' source files to this one's, and keeps the later of their files' "Last modified" dates. */
    public void alsoFrom(SlotValues other) {
        files.addAll(other.files);
        if (other.date != null && (date == null || other.date.isAfter(date))) {
            date = other.date;
        }
    }
}
