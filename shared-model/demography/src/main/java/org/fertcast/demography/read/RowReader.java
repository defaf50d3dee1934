package org.fertcast.demography.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fertcast.demography.core.Decimals;
import org.fertcast.demography.read.Layout.Column;
import org.jspecify.annotations.Nullable;

/** Puts the values of a table's rows into series, as they are written. */
final class RowReader {
    private static final int MOST_AGE_LABELS = 200;
    private static final int MOST_COLUMNS_APART = 3;

    private final Grid grid;
    private final Layout layout;
    private final Meaning meaning;
    private final Context context;
    private final RowKeys keys;
    private final OtherRows others;
    private final List<CellNumbers> numbers;
    private final Truncation truncation;
    private final Shape shape;
    private final List<Quantity> quantities;
    private final Set<AgeLabel> agesRead = new HashSet<>();
    private final int timeColumn;
    private final int ageColumn;
    private final int width;
    private final boolean byOrder;
    private double highestRate;
    private @Nullable Finding highestRateAt;
    private boolean wholeRates = true;

    RowReader(Grid grid, Meaning meaning, Context context, RowKeys keys, OtherRows others) {
        this.grid = grid;
        this.layout = grid.layout();
        this.meaning = meaning;
        this.context = context;
        this.keys = keys;
        this.others = others;
        numbers = numbers(context.choices().decimal());
        truncation = new Truncation(grid.name(), meaning.date() != null);
        shape = meaning.shape();
        quantities = layout.values().stream().map(meaning::quantity).toList();
        timeColumn = layout.timeColumn();
        ageColumn = layout.key(Role.AGE);
        width = layout.width();
        byOrder = layout.hasOrders();
    }

    /** Reads every row, and returns whether the encoding had to be guessed. */
    boolean readAll() throws IOException {
        try (Rows rows = grid.opener().open()) {
            for (Line line = grid.next(rows); line != null; line = grid.next(rows)) {
                read(line);
            }
            context.budget().spend(Limits.ROWS, rows.count(), grid.name());
            others.finish(rows.endsInMidLine(), meaning.date() != null);
            truncation.check(rows.endsInMidLine());
            if (numbers.stream().anyMatch(CellNumbers::sawFlags)) {
                note("Flags after numbers, such as 'b' or 'p', were dropped and the numbers kept.");
            }
            return rows.guessedEncoding();
        }
    }

    boolean hasHfdAges() {
        return Stream.of(12, 55).allMatch(end -> agesRead.stream().anyMatch(age -> age.first() == end));
    }

    boolean ratesAreWholeNumbers() {
        return wholeRates;
    }

    /** Reports the highest rate if it means more than one birth a woman. */
    void checkHighestRate(int power) {
        Finding at = highestRateAt;
        if (at != null && highestRate > Math.pow(10, power)) {
            context.findings()
                    .add(at.saying("a rate of " + Decimals.format(highestRate) + " " + Units.words(power)
                            + " is impossible (see --unit)."));
        }
    }

    private void read(Line line) {
        if (!keys.isSelected(line)) {
            return;
        }
        AgeLabel age = ageColumn < 0 ? null : keys.age(line);
        int rowYear = timeColumn < 0
                ? Vocabulary.NONE
                : keys.year(line, age != null && line.cell(timeColumn).isEmpty() && others.hasNumbers(line));
        boolean placed = (ageColumn < 0 || age != null) && (timeColumn < 0 || rowYear != Vocabulary.NONE);
        boolean cutShort = line.cells().size() < width && grid.sheet().isEmpty();
        if (!placed || (cutShort && layout.kind() != Layout.Kind.LONG && !others.hasNumbers(line))) {
            others.read(line, age != null || rowYear != Vocabulary.NONE);
            return;
        }
        if (cutShort) {
            throw others.cut(line);
        }
        if (grid.sheet().isEmpty() && line.filled() > layout.header().cells().size()) {
            throw grid.refusal(
                    line,
                    "the line has " + line.filled() + " fields, but the header has "
                            + layout.header().cells().size() + ". Is there a delimiter inside a number or a name?");
        }
        others.sawData(line);
        Gathered.Entry place = keys.place(line, rowYear);
        if (age != null && layout.kind() == Layout.Kind.LONG) {
            truncation.saw(line, place.code(), rowYear, age);
        } else {
            truncation.saw(line);
        }
        values(line, place, rowYear, age);
    }

    private void values(Line line, Gathered.Entry place, int rowYear, @Nullable AgeLabel rowAge) {
        Shape rowShape = layout.has(Role.DEFINITION) ? keys.definedShape(line) : shape;
        Quantity measure = layout.has(Role.MEASURE) ? keys.measure(line) : null;
        if (rowShape == null || (layout.has(Role.MEASURE) && measure == null)) {
            return;
        }
        for (int i = 0; i < quantities.size(); i++) {
            Column column = layout.values().get(i);
            AgeLabel age = Objects.requireNonNull(rowAge == null ? column.age() : rowAge);
            Cell cell = new Cell(line, place, timeColumn < 0 ? column.year() : rowYear, age);
            Quantity quantity = measure == null ? quantities.get(i) : measure;
            double value = value(cell, numbers.get(i), line.cell(column.index()), quantity);
            if (!Double.isNaN(value)) {
                boolean sum = byOrder && column.order() == Slot.ALL && quantity != Quantity.WOMEN;
                store(cell, new Slot(rowShape, quantity, sum ? Slot.SUM_OF_ORDERS : column.order()), value);
            }
        }
    }

    private record Cell(Line line, Gathered.Entry place, int year, AgeLabel age) {}

    /** NaN if it is missing, at an age that is not read, or bad, which is then reported. */
    private double value(Cell cell, CellNumbers numbers, String text, Quantity quantity) {
        double value = numbers.of(text);
        if (value == CellNumbers.NOT_A_NUMBER) {
            context.findings().add(finding(cell, Finding.Kind.NOT_A_NUMBER, numbers.whyNot(text)));
            return Double.NaN;
        }
        if (value < 0) {
            context.findings().add(finding(cell, Finding.Kind.NEGATIVE, Decimals.format(value) + " is negative."));
            return Double.NaN;
        }
        if (!cell.age().isRead()) {
            if (value > 0 && quantity != Quantity.WOMEN) {
                note("Ages outside " + AgeLabel.READ + " were left out.");
            }
            return Double.NaN;
        }
        if (quantity == Quantity.RATES && !Double.isNaN(value)) {
            wholeRates &= value == Math.rint(value);
            if (value > highestRate) {
                highestRate = value;
                highestRateAt = finding(cell, Finding.Kind.IMPOSSIBLE, "");
            }
        }
        return value;
    }

    private void store(Cell cell, Slot slot, double value) {
        if (agesRead.add(cell.age()) && agesRead.size() > MOST_AGE_LABELS) {
            throw grid.refusal(
                    cell.line(), "there are more than " + MOST_AGE_LABELS + " different ages and age groups.");
        }
        if (slot.shape() != Shape.LOWER_TRIANGLE) {
            put(cell, slot, value);
            return;
        }
        // HFD does not split its open ages, and counts 12- in the upper triangle and 55+ in the lower.
        int cohort = Vocabulary.year(cell.line().cell(layout.key(Role.COHORT)));
        int birthdays = cell.year() - cohort - cell.age().first();
        boolean whole =
                cohort == Vocabulary.NONE && (cell.age().open() || !cell.age().isCentral());
        if (!whole && birthdays != 0 && birthdays != 1) {
            throw grid.refusal(cell.line(), "the cohort does not fit the year and the age.");
        }
        boolean lower = whole ? !cell.age().isYoung() : birthdays == 0;
        Slot upper = new Slot(Shape.UPPER_TRIANGLE, slot.quantity(), slot.order());
        put(cell, lower ? slot : upper, value);
        if (whole) {
            put(cell, lower ? upper : slot, slot.quantity() == Quantity.RATES ? value : 0);
        }
    }

    private void put(Cell cell, Slot slot, double value) {
        Series series = cell.place()
                .series()
                .computeIfAbsent(slot, added -> new Series(grid.name(), meaning.date(), context.budget()));
        context.choices()
                .duplicates()
                .put(
                        series,
                        cell.year(),
                        cell.age(),
                        value,
                        (kind, message) -> context.findings().add(finding(cell, kind, message)),
                        () -> advice(cell.line()));
    }

    /** Names a column that may tell two rows of the same cell apart. */
    private String advice(Line line) {
        long kinds = layout.values().stream()
                .map(column -> meaning.quantity(column) + " " + column.order())
                .distinct()
                .count();
        if (layout.kind() == Layout.Kind.LONG && kinds < quantities.size()) {
            return " Several columns hold the same kind of value; choose one with --value-column.";
        }
        Line first = layout.sample().get(0);
        return layout.others().stream()
                .filter(column -> !layout.name(column).isEmpty()
                        && !line.cell(column).equals(first.cell(column))
                        && line.cell(column).indexOf('.') < 0)
                .findFirst()
                .map(column -> " If the column " + Words.quoted(layout.header().cell(column))
                        + " tells them apart, set --select COLUMN=VALUE or --population-column.")
                .orElse("");
    }

    /** A long table's columns may each have their own decimal mark. One that shows none goes by the others. */
    private List<CellNumbers> numbers(@Nullable Character mark) {
        List<Column> all = layout.values();
        if (layout.kind() != Layout.Kind.LONG || all.size() > MOST_COLUMNS_APART) {
            return Collections.nCopies(all.size(), new CellNumbers(mark, test -> anyValue(all, test)));
        }
        return all.stream()
                .map(column -> new CellNumbers(mark, test -> anyValue(List.of(column), test) || anyValue(all, test)))
                .toList();
    }

    private boolean anyValue(List<Column> columns, Predicate<String> test) {
        try (Rows rows = grid.opener().open()) {
            for (Line line = grid.next(rows); line != null; line = grid.next(rows)) {
                for (Column column : columns) {
                    if (line.cells().size() >= width && test.test(line.cell(column.index()))) {
                        return true;
                    }
                }
            }
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Finding finding(Cell cell, Finding.Kind kind, String message) {
        return new Finding(
                kind,
                grid.name(),
                cell.line().number(),
                cell.place().code(),
                cell.year(),
                cell.age().toString(),
                message);
    }

    private void note(String note) {
        context.findings().note(grid.name(), note);
    }
}
