package org.fertcast.demography.read.values;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Decimals;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.mapping.Body;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table as its mapping (the description of its layout) directs, and sorts the values into series by age and
 * totals over all ages. The unit of rates is not converted here.
 */
public final class TableReader {

    private final MappedTable table;
    private final Mapping mapping;
    private final Findings findings;
    private final TableValues values;
    private final Body body;
    private final RowKeys keys;
    private final OtherRows others;
    private final Attributes attributes;
    private final Truncation truncation;
    private final BrokenNumbers broken;
    private final UnreadShare unread = new UnreadShare();
    private final RememberedLimits limits;
    private final UnfinishedSums unfinished;
    private final List<ValueColumn> columns;
    private final boolean byAge;
    private final boolean ageInRows;
    private final boolean timeInRows;
    private final boolean byOrder;
    private final boolean hasRates;
    private final int headerCells;
    private final Set<String> warned = new HashSet<>();
    private boolean sawRates;
    private boolean endsWithData;

    private TableReader(MappedTable table, Budget budget, Findings findings) {
        this.table = table;
        this.findings = findings;
        mapping = table.mapping();
        values = new TableValues(table, budget, findings);
        broken = new BrokenNumbers(values);
        body = new Body(table);
        keys = new RowKeys(table, body, values.codes(), findings);
        others = new OtherRows(table, findings);
        attributes = new Attributes(table);
        truncation = new Truncation(table.name(), table.title().date() != null);
        limits = new RememberedLimits(table);
        unfinished = new UnfinishedSums(table);
        columns = ValueColumn.of(table);
        byAge = mapping.hasAges();
        ageInRows = mapping.has(Role.AGE);
        timeInRows = mapping.time() != null;
        byOrder = columns.stream().anyMatch(value -> value.column.order > 0);
        hasRates = columns.stream().anyMatch(value -> value.content == Content.RATES) && !mapping.has(Role.CONTENT);
        headerCells = table.header().lines().stream()
                .mapToInt(line -> line.cells().size() + (mapping.rowNames ? 1 : 0))
                .max()
                .orElse(Integer.MAX_VALUE);
    }

    /**
     * Reads the table's values. Bad values are added to {@code findings} as errors, and a table that cannot be
     * understood at all throws.
     */
    public static TableValues read(MappedTable table, Budget budget, Findings findings) {
        TableReader reader = new TableReader(table, budget, findings);
        Sheet.End end = table.sheet()
                .scan(table.mapping().dialect, table.mapping().lastHeaderRow(), line -> {
                    reader.read(line);
                    return true;
                });
        budget.spend(Limit.ROWS, end.rows(), table.name());
        reader.finish(end);
        return reader.values;
    }

    private void finish(Sheet.End end) {
        others.finish(end.inMidLine(), table.title().date() != null);
        truncation.check(end.inMidLine() && endsWithData);
        broken.settle();
        unread.check(table.name(), findings);
        values.finish();
        attributes.finish(values);
        values.setUpdated(attributes.updated());
        limits.warn(values.observedYears(), findings);
        unfinished.warn(findings);
        values.addFooter(others.footer());
        if (columns.stream().anyMatch(value -> value.numbers.sawFlags())) {
            note("Flags after numbers, such as 'b' or 'p', were dropped and the numbers kept.");
        }
        if (!values.populations().isEmpty()) {
            values.codes().all().stream()
                    .filter(PopulationValues::isEmpty)
                    .forEach(empty -> findings.note(empty.code(), "No values in " + table.name() + "."));
        }
        if (!end.guessedEncoding().isEmpty()
                && values.populations().stream().anyMatch(one -> !(one.code() + one.name()).matches("\\p{ASCII}*"))) {
            warn(
                    Remark.Kind.ASSUMPTION,
                    "the text is not UTF-8 and was read as " + end.guessedEncoding()
                            + ". If names look wrong, set --encoding.");
        }
    }

    private void read(Line line) {
        endsWithData = false;
        if (!attributes.accept(line)) {
            return;
        }
        Body.Kind kind = body.accept(line);
        if (kind == Body.Kind.HEADER) {
            if (!table.header().isRepeatedBy(line) && !Body.numbersColumns(line)) {
                columns.forEach(value -> value.time = TimeLabel.of(line.cell(value.column.index)));
            }
            return;
        }
        AgeLabel age = ageInRows ? keys.age() : null;
        TimeLabel time = keys.time();
        boolean placed = kind == Body.Kind.DATA && (!ageInRows || age != null) && (!timeInRows || time != null);
        if ((!placed || (others.isCutShort(line) && !(ageInRows && timeInRows))) && !body.hasNumbers()) {
            others.note(line);
        } else if (keys.isKept()) {
            if (placed) {
                data(line, time, age);
            } else {
                unplaced(line, time, age);
            }
        } else if (placed && time != null && body.hasNumbers()) {
            limits.sawFiltered(time.year());
        }
    }

    private void data(Line line, @Nullable TimeLabel time, @Nullable AgeLabel age) {
        if (others.isCutShort(line)) {
            throw others.cut(line);
        }
        if (table.sheet().isText() && line.filled() > headerCells) {
            throw new BadInputException(table.name() + ", line " + line.number() + ": the line has " + line.filled()
                    + " fields, but the header has " + headerCells
                    + ". Is there a delimiter inside a number or a name?");
        }
        others.sawData(line);
        endsWithData = true;
        if (age != null && time != null && timeInRows) {
            truncation.saw(line, keys.label(Role.POPULATION), time.year(), age);
        } else {
            truncation.saw(line);
        }
        LexisShape shape = keys.shape(line.number());
        Content content = keys.content(byAge);
        for (ValueColumn value : columns) {
            TimeLabel when = value.column.year.isEmpty() ? time : value.time;
            if (shape != null && when != null) {
                cell(
                        line,
                        value,
                        when,
                        age == null ? value.age : age,
                        shape,
                        content == null || value.column.content != null ? value.content : content);
            }
        }
    }

    /**
     * Reads a row that has numbers but no usable age or time. A row of totals or of unknown ages is kept, so that the
     * values by age can be checked against it. Any other such row is skipped or reported as an error.
     */
    private void unplaced(Line line, @Nullable TimeLabel time, @Nullable AgeLabel age) {
        Column timeColumn = mapping.time();
        boolean yearFails = timeColumn != null && time == null && (timeColumn.index >= 0 || age != null);
        String label = yearFails ? keys.timeLabel() : keys.label(ageInRows ? Role.AGE : Role.MONTH);
        String first = label.isEmpty() ? line.text() : label;
        boolean tfr = Content.of(label) == Content.TFR;
        boolean total = tfr
                || (Vocabulary.says(first, Term.TOTAL) && Content.of(label) != Content.OTHER)
                || (label.isEmpty() && ageInRows && time != null && timeInRows);
        boolean unknown = Vocabulary.says(label, Term.UNKNOWN);
        if (!total && !unknown) {
            if (Content.of(label) == null) {
                columns.forEach(value -> unread.countUnread(first));
            }
            others.unplaced(line, label, yearFails, age != null || (timeInRows && time != null));
            return;
        }
        if (total && byAge) {
            note("Rows of totals were not read as ages.");
        }
        for (ValueColumn value : columns) {
            TimeLabel when = value.column.year.isEmpty() ? time : value.time;
            Content content = tfr ? Content.TFR : Objects.requireNonNullElse(keys.content(byAge), value.content);
            if (when == null || (Content.of(label) != null && Content.of(label) != content)) {
                continue;
            }
            if (byAge && ageInRows) {
                ownTotal(line, value, when, content, !total);
            } else if (total && !byAge) {
                cell(line, value, when, null, LexisShape.SQUARE, content);
            }
        }
    }

    private void ownTotal(Line line, ValueColumn value, TimeLabel time, Content content, boolean unknownAge) {
        String text = attributes.total(value.column, content);
        double number = value.numbers.of(text);
        if (unknownAge && number > 0 && content != Content.WOMEN) {
            warn(Remark.Kind.COVERAGE, "values at an unknown age were left out, so the rates may be too low.");
        }
        boolean named =
                !mapping.has(Role.POPULATION) || !keys.label(Role.POPULATION).isEmpty();
        if (number >= 0
                && Double.isFinite(number)
                && named
                && !body.totalsAreHeadings()
                && !value.column.add
                && keys.part() == null
                && isRead(time, null)) {
            String code =
                    keys.population(value.column.population, line.number()).code();
            values.ownTotals()
                    .putIfAbsent(
                            new TableValues.OwnTotal(code, time.year(), content, unknownAge),
                            scaled(number, scale(value, content)));
        }
    }

    private void cell(
            Line line, ValueColumn value, TimeLabel time, @Nullable AgeLabel age, LexisShape shape, Content content) {
        if (content == Content.OTHER || (!byAge && content != Content.TFR && content != Content.BIRTHS)) {
            note("Rows of other measures were left out.");
            return;
        }
        if (byAge
                && (age == null
                        || content == Content.TFR
                        || (age.last() - age.first() >= AgeSpans.TOTAL_WIDTH && content == Content.BIRTHS))) {
            ownTotal(line, value, time, content, value.column.age.equals(Column.UNKNOWN_AGE));
            return;
        }
        boolean monthly = Objects.equals(mapping.month, Mapping.EACH_MONTH);
        int year = monthly && time.month() > 0 ? time.first() : time.year();
        TableValues.Cell cell =
                new TableValues.Cell(line.number(), keys.population(value.column.population, line.number()), year, age);
        if (age == null || age.isRead()) {
            unread.countRead();
        }
        if (!isRead(time, shape == LexisShape.HORIZONTAL ? age : null)) {
            if (mapping.lastYear != null
                    && year > mapping.lastYear
                    && CellNumbers.isNumber(line.cell(value.column.index))) {
                limits.sawAfterLastYear(year);
            }
            return;
        }
        int month = value.column.month > 0
                ? value.column.month
                : monthly ? time.month() : TimeLabel.month(keys.label(Role.MONTH));
        if (content == Content.BIRTHS && unfinished.has(year, month)) {
            return;
        }
        String part = value.column.add ? keys.part() + "\n" + value.column.index : keys.part();
        String text = attributes.value(value.column, content, cell.population().code(), year);
        if (text == null) {
            return;
        }
        double scale = scale(value, content);
        if (BrokenNumbers.isBroken(text)
                && age != null
                && age.isRead()
                && part == null
                && shape != LexisShape.LOWER_TRIANGLE
                && !mapping.missing.contains(text)
                && broken.defer(
                        cell,
                        age,
                        slot(value, shape, content),
                        text,
                        reading -> scaled(value.numbers.of(reading), scale))) {
            return;
        }
        double number = scaled(number(cell, value, content, text, part != null), scale);
        if (Double.isNaN(number) || (time.isPeriod() && !isReadForPeriods(time, content))) {
            return;
        }
        if (content != Content.WOMEN && shape != LexisShape.HORIZONTAL) {
            values.observed(time.first(), time.isPeriod() ? time.last() - 1 : year);
        }
        if (age == null) {
            if (month >= TimeLabel.QUARTER) {
                warn(Remark.Kind.COVERAGE, "quarters were left out, as only months and years are read.");
            } else {
                values.put(
                        cell,
                        new Total(
                                year,
                                month,
                                content == Content.TFR ? Total.Kind.TFR : Total.Kind.BIRTHS,
                                number,
                                keys.area(),
                                content == Content.TFR && month == Total.WHOLE_YEAR
                                        ? CellNumbers.decimals(line.cell(value.column.index), number)
                                        : 0,
                                false),
                        part);
            }
        } else if (age.isRead()) {
            rememberUnit(line, value, content);
            store(cell, age, slot(value, shape, content), number, part);
        } else if (number > 0 && content != Content.WOMEN) {
            unread.countUnread(age.toString());
            note("Ages outside " + AgeLabel.READ + " were left out.");
        }
    }

    private Slot slot(ValueColumn value, LexisShape shape, Content content) {
        boolean sum = byOrder && value.column.order == Slot.ALL && content != Content.WOMEN;
        return new Slot(shape, content, sum ? Slot.SUM_OF_ORDERS : value.column.order);
    }

    /**
     * Returns whether values for this time are to be read. The table's settings may limit reading to one month, or
     * leave out everything after a given year. If {@code time} is a cohort's year of birth, {@code cohortAge} is the
     * age that the value belongs to; otherwise it is null.
     */
    private boolean isRead(TimeLabel time, @Nullable AgeLabel cohortAge) {
        if (mapping.month != null && mapping.month >= 0 && time.month() != mapping.month) {
            return false;
        }
        int last = time.month() > 0 && mapping.month != null ? time.first() : time.last();
        if (mapping.lastYear != null && last + (cohortAge == null ? 0 : cohortAge.last() + 1) > mapping.lastYear) {
            if (!mapping.lastYearRemembered) {
                note("The years after " + mapping.lastYear + " were left out, as asked.");
            }
            return false;
        }
        return true;
    }

    /**
     * Returns whether a value for a period of several years is read. Rates and TFRs are, but counts are not, since they
     * could be either the period's sum or its yearly mean.
     */
    private boolean isReadForPeriods(TimeLabel time, Content content) {
        if (content == Content.RATES || content == Content.TFR) {
            if (warned.add("periods")) {
                warn(
                        Remark.Kind.ASSUMPTION,
                        (time.last() - time.first() <= 5 && time.last() - time.first() >= 4
                                        ? "five-year periods"
                                        : "periods")
                                + " such as " + time.first() + "-" + time.last() + " stand at their middle year, "
                                + time.year() + ".");
            }
            return true;
        }
        if (content == Content.BIRTHS && byAge && !hasRates) {
            throw new Refusal(
                    table.name(),
                    "the births are for periods such as " + time.first() + "-" + time.last()
                            + ", and could be their sums or their yearly means. Give rates, or single years.");
        }
        warn(Remark.Kind.COVERAGE, "counts for periods of several years were left out.");
        return false;
    }

    /**
     * Parses a cell's number. Returns NaN if it is missing, malformed or negative, and reports the last two as errors.
     */
    private double number(TableValues.Cell cell, ValueColumn value, Content content, String text, boolean isPart) {
        double number = mapping.missing.contains(text)
                ? Double.NaN
                : content == Content.TFR ? value.numbers.ofTfr(text) : value.numbers.of(text);
        if (number == CellNumbers.NOT_A_NUMBER) {
            findings.add(values.remark(cell, Remark.Kind.NOT_A_NUMBER, value.numbers.whyNot(text)));
        } else if (number < 0) {
            findings.add(values.remark(cell, Remark.Kind.NEGATIVE, Decimals.format(number) + " is negative."));
        } else if (Double.isNaN(number) && isPart && !text.equals("-")) {
            warn(
                    Remark.Kind.GAP,
                    "some of the parts that were added up are missing, and count as none where others are given.");
        }
        return number >= 0 && number != CellNumbers.NOT_A_NUMBER ? number : Double.NaN;
    }

    /** Returns the factor for a value. Rates have none, since their unit is settled for the whole table. */
    private double scale(ValueColumn value, Content content) {
        return content == Content.RATES || content == Content.TFR ? 1 : attributes.scale(value.column);
    }

    private static double scaled(double number, double scale) {
        return scale == 1 || !Double.isFinite(number)
                ? number
                : BigDecimal.valueOf(number).multiply(BigDecimal.valueOf(scale)).doubleValue();
    }

    private void rememberUnit(Line line, ValueColumn value, Content content) {
        if (content == Content.RATES && !sawRates) {
            sawRates = true;
            values.addWords(table.header().text(value.column.index));
            IntStream.range(-Column.BLOCK_LEVELS, line.filled())
                    .mapToObj(body::cell)
                    .filter(cell -> cell.length() < 200 && !CellNumbers.isNumber(cell))
                    .forEach(values::addWords);
        }
    }

    private void store(TableValues.Cell cell, AgeLabel age, Slot slot, double value, @Nullable String part) {
        if (slot.shape() != LexisShape.LOWER_TRIANGLE) {
            values.put(cell, age, slot, value, part);
            return;
        }
        // HFD does not split its open age groups into Lexis triangles. It puts all births at ages 12 and under in the
        // upper triangle, and all those at 55 and over in the lower.
        TimeLabel cohort =
                TimeLabel.isPlainYear(keys.label(Role.COHORT)) ? TimeLabel.of(keys.label(Role.COHORT)) : null;
        int birthdays = cohort == null ? -1 : cell.year() - cohort.year() - age.first();
        boolean whole = cohort == null && (age.open() || !age.isCentral());
        if (!whole && birthdays != 0 && birthdays != 1) {
            throw new BadInputException(
                    table.name() + ", line " + cell.line() + ": the cohort does not fit the year and the age.");
        }
        boolean lower = whole ? !age.isYoung() : birthdays == 0;
        Slot upper = new Slot(LexisShape.UPPER_TRIANGLE, slot.content(), slot.order());
        values.put(cell, age, lower ? slot : upper, value, part);
        if (whole) {
            values.put(cell, age, lower ? upper : slot, slot.content() == Content.RATES ? value : 0, part);
        }
    }

    private void note(String note) {
        findings.note(table.name(), note);
    }

    private void warn(Remark.Kind kind, String message) {
        if (warned.add(message)) {
            findings.add(Remark.inFile(kind, table.name(), message));
        }
    }
}
