package org.fertcast.demography.read.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.cells.Dialect;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.MonthLabel;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.mapping.Body;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Header;
import org.fertcast.demography.read.mapping.Title;

/** Finds where a table's data may start, and which of the rows above are its header. */
final class HeaderFinder {

    private static final int MOST_LINES_ABOVE = 80;
    private static final int MOST_HEADER_ROWS = 6;
    private static final int MOST_CANDIDATES = 4;

    /**
     * A possible header of a table, with the lines above it. {@code rowNames} is true if the header is taken to lack a
     * cell for the first column, as when R writes row names.
     */
    record Candidate(List<Line> above, List<Line> header, boolean rowNames) {}

    private final List<Line> head;
    private final Dialect dialect;
    private final boolean text;

    private HeaderFinder(List<Line> head, Dialect dialect, boolean text) {
        this.head = head;
        this.dialect = dialect;
        this.text = text;
    }

    /** Returns the possible headers among a sheet's first rows, the likeliest first. */
    static List<Candidate> candidates(List<Line> head, Dialect dialect, boolean text) {
        return new HeaderFinder(head, dialect, text).candidates();
    }

    private List<Candidate> candidates() {
        List<Candidate> sure = new ArrayList<>();
        List<Candidate> doubtful = new ArrayList<>();
        for (int start = 1; start < Math.min(head.size(), MOST_LINES_ABOVE); start++) {
            List<Line> header = isData(start) && !isData(start - 1) ? header(start) : List.of();
            if (!header.isEmpty()) {
                List<Line> above = head.subList(0, head.indexOf(header.get(0)));
                List<Candidate> list = isFollowedByWiderHeader(start, header) ? doubtful : sure;
                if (text
                        && header.size() == 1
                        && head.get(start).filled() == header.get(0).cells().size() + 1) {
                    list.add(new Candidate(above, header, true));
                }
                list.add(new Candidate(above, header, false));
            }
        }
        return Stream.concat(sure.stream(), doubtful.stream())
                .distinct()
                .limit(MOST_CANDIDATES)
                .toList();
    }

    /**
     * Returns whether another, wider header follows within a few rows. If so, this candidate is probably only a
     * description above the table, whose lines can hold numbers too.
     */
    private boolean isFollowedByWiderHeader(int start, List<Line> header) {
        int width = header.stream().mapToInt(Line::count).max().orElse(0);
        int dataRows = 0;
        for (int row = start; row < head.size() - 1 && dataRows < 3; row++) {
            if (isData(row)) {
                dataRows++;
            } else if (isData(row + 1) && (head.get(row).count() > width || dialect.cutsAtBlanks())) {
                return true;
            }
        }
        return false;
    }

    private List<Line> header(int start) {
        Line data = head.get(start);
        if (dialect.cutsAtBlanks()) {
            Line line = head.get(start - 1);
            return line.count() < 2 || Title.isDateLine(line) ? List.of() : List.of(line);
        }
        int[] numbers = IntStream.range(1, data.filled())
                .filter(c -> CellNumbers.isNumber(data.cell(c)) || isMark(data.cell(c)))
                .toArray();
        int firstValue = numbers.length == 0 ? 1 : numbers[0];
        int lowest = start - 1;
        while (lowest >= 0
                && start - lowest <= MOST_HEADER_ROWS
                && !reaches(head.get(lowest), firstValue, numbers.length)) {
            lowest--;
        }
        if ((lowest < 0 || start - lowest > MOST_HEADER_ROWS) && Body.numbersColumns(head.get(start - 1))) {
            // With no header above it, a row that counts to twelve has the months.
            lowest = head.get(start - 1).filled() == MonthLabel.MONTHS + 1 ? start - 1 : lowest;
        }
        if (lowest < 0 || start - lowest > MOST_HEADER_ROWS || isData(lowest)) {
            return List.of();
        }
        int top = lowest;
        while (top > 0 && lowest - top < MOST_HEADER_ROWS && isUpperRow(top - 1, firstValue, data)) {
            top--;
        }
        Line below = head.get(lowest + 1);
        boolean namesKeys = lowest + 1 < start
                && below.cells().stream().anyMatch(cell -> !cell.matches(".*\\d.*") && KeyFinder.role(cell) != null)
                && (below.count() > 1 || (below.text().length() < 25 && !Vocabulary.says(below.text(), Term.BREAKDOWN)))
                && !Vocabulary.says(below.text(), Term.PLACE, Term.TOTAL);
        return head.subList(top, lowest + (namesKeys || (lowest + 1 < start && namesSeveralKeys(below)) ? 2 : 1));
    }

    private static boolean namesSeveralKeys(Line line) {
        return line.cells().stream()
                        .map(KeyFinder::role)
                        .filter(Objects::nonNull)
                        .distinct()
                        .count()
                > 1;
    }

    /**
     * Returns whether the line has labels above the value columns. A header row does, and a heading above a block of
     * data rows does not.
     */
    private static boolean reaches(Line line, int firstValue, int valueCount) {
        return line.filled() > firstValue && (line.count() > 1 || valueCount == 1) && !Body.numbersColumns(line);
    }

    private boolean isUpperRow(int row, int firstValue, Line data) {
        Line line = head.get(row);
        int leftmost = IntStream.range(0, data.filled())
                .filter(c -> !data.cell(c).isEmpty())
                .findFirst()
                .orElse(0);
        if (isData(row) || Title.isDateLine(line) || line.filled() <= Math.max(firstValue, leftmost + 1)) {
            return false;
        }
        // An unquoted title is split at its commas and can look like a header row, but it has fewer cells than the
        // data.
        if (text
                && !line.cell(0).isEmpty()
                && line.cells().size() < data.cells().size() - 1) {
            return false;
        }
        boolean touches = head.get(row + 1).number() == line.number() + 1;
        return line.cell(0).isEmpty()
                || line.count() > 2
                || (touches && !Vocabulary.says(line.cell(0), Term.OTHER_YEAR));
    }

    /** Whether the row has numbers that are neither the years nor the ages of a header. */
    private boolean isData(int row) {
        Line line = head.get(row);
        if (line.count() < 2 || Title.isDateLine(line)) {
            return false;
        }
        List<String> numbers = IntStream.range(0, line.filled())
                .filter(c -> !Header.isOctober(line, c))
                .mapToObj(line::cell)
                .filter(CellNumbers::isNumber)
                .toList();
        boolean marks = line.cells().stream().skip(1).anyMatch(HeaderFinder::isMark);
        long ages = line.cells().stream().filter(HeaderFinder::isAgeInWords).count();
        if (numbers.isEmpty()) {
            return startsDates(row)
                    || (marks
                            && (ages == 1
                                    || line.cells().stream()
                                                    .filter(cell -> TimeLabel.of(cell) != null)
                                                    .count()
                                            == 1));
        }
        if (row > 0 && endsAges(head.get(row - 1), line)) {
            return false;
        }
        List<Integer> years = numbers.stream()
                .map(TimeLabel::of)
                .filter(Objects::nonNull)
                .map(TimeLabel::first)
                .toList();
        if (years.size() < numbers.size()) {
            return !isRun(numbers)
                    && !(countsFromOne(line, numbers) && (row == 0 || !isData(row - 1)))
                    && !Body.numbersColumns(line);
        }
        Line next = head.get(Math.min(row + 1, head.size() - 1));
        int first = line.cells().indexOf(numbers.get(0));
        if (Collections.max(years) - Collections.min(years) > 100 * (years.size() - 1)
                || (row > 0
                        && !line.cell(0).isEmpty()
                        && Content.of(line.cell(0)) != null
                        && TimeLabel.isPlainYear(head.get(row - 1).cell(first)))) {
            // The row is data, and its numbers only look like years. They may be births, or TFRs per 1,000 women.
            return true;
        }
        if (years.size() > 1
                && Math.abs(years.get(0) - years.get(1)) <= 1
                && Math.abs(years.get(years.size() - 1) - years.get(0)) < years.size()) {
            return false;
        }
        if (areCounts(row, first, years)) {
            return true;
        }
        return ages == 1
                || (marks && years.size() == 1)
                || (TimeLabel.of(next.cell(first)) != null
                        && next.cells().stream().noneMatch(HeaderFinder::isAgeInWords)
                        && (first == 0 || (row > 0 && head.get(row - 1).count() >= line.count())));
    }

    /** Returns whether each number of a line completes an age that starts above it, as 20 does below "Under". */
    private static boolean endsAges(Line above, Line line) {
        return IntStream.range(0, line.filled())
                .filter(c -> CellNumbers.isNumber(line.cell(c)))
                .allMatch(c -> Header.isOneAge(above.cell(c), line.cell(c)));
    }

    /**
     * Returns whether a row's numbers, which could be years, are counts. They are if they rise and fall, or if a header
     * stands above them and the row is of one month or has numbers like the next row's.
     */
    private boolean areCounts(int row, int first, List<Integer> years) {
        long turns = IntStream.range(2, years.size())
                .filter(i -> (years.get(i) - years.get(i - 1)) * (years.get(i - 1) - years.get(i - 2)) < -100)
                .count();
        Line line = head.get(row);
        boolean headed = IntStream.range(Math.max(0, row - Column.BLOCK_LEVELS - 1), row)
                .anyMatch(above -> !head.get(above).cell(line.filled() - 1).isEmpty());
        List<String> stubs = line.cells().subList(0, first);
        if (turns * 3 > years.size()
                || !headed
                || stubs.stream().anyMatch(stub -> KeyFinder.role(stub) != null && TimeLabel.monthOf(stub) == null)) {
            return turns * 3 > years.size();
        }
        return line.cells().stream()
                                .map(TimeLabel::monthOf)
                                .filter(month -> month != null && month.isOneMonth())
                                .count()
                        == 1
                || (stubs.stream().anyMatch(stub -> !stub.isEmpty())
                        && row + 1 < head.size()
                        && TimeLabel.isPlainYear(head.get(row + 1).cell(first))
                        && (years.size() == 1 || Math.abs(years.get(1) - years.get(0)) > 10));
    }

    /** Returns whether a row below the first starts with a month's date, as the next row does, whatever its values. */
    private boolean startsDates(int row) {
        return row > 0
                && row + 1 < head.size()
                && head.get(row).cells().stream()
                                .filter(cell -> TimeLabel.of(cell) != null)
                                .count()
                        == 1
                && IntStream.of(row, row + 1)
                        .mapToObj(one -> TimeLabel.of(head.get(one).cell(0)))
                        .allMatch(time ->
                                time != null && time.month() > 0 && time.rest().isEmpty());
    }

    private static boolean isAgeInWords(String cell) {
        AgeLabel age = CellNumbers.isNumber(cell) || TimeLabel.of(cell) != null ? null : AgeLabel.of(cell);
        return age != null && age.last() - age.first() < 20 && (age.isRead() || age.open());
    }

    private static boolean isMark(String cell) {
        return !cell.isEmpty() && CellNumbers.isMissing(cell) && !cell.matches("(?i)[cfsux]");
    }

    /** Returns whether the numbers count from 1 to 3 or more, once or repeatedly, as birth orders and months do. */
    private static boolean countsFromOne(Line line, List<String> numbers) {
        int length = (int) numbers.stream().distinct().count();
        int repeats = (int) numbers.stream().takeWhile(numbers.get(0)::equals).count();
        return length >= 3
                && IntStream.range(0, numbers.size())
                        .allMatch(i -> numbers.get(i).matches("0?" + (i / repeats % length + 1) + "\\.?"))
                && line.cells().stream()
                        .map(AgeLabel::of)
                        .noneMatch(age -> age != null && age.isRead() && (age.open() || length < age.last()));
    }

    /** Returns whether the numbers look like a header of ages or months: small integers, mostly in steps of 1 or 5. */
    private static boolean isRun(List<String> numbers) {
        if (numbers.size() < 5 || !numbers.stream().allMatch(number -> number.matches("1?\\d?\\d(?:[.,]0)?"))) {
            return false;
        }
        int[] run = numbers.stream()
                .mapToInt(number -> Integer.parseInt(number.replaceFirst("[.,]0", "")))
                .toArray();
        int[] steps = IntStream.range(1, run.length)
                .map(i -> run[i] - run[i - 1])
                .filter(step -> step != 0)
                .toArray();
        // An age can head several adjacent columns, but small counts in a data row also repeat. So equal neighbours are
        // accepted as a header only if the numbers start at 10 or more and change at least six times.
        return (steps.length == run.length - 1 || (steps.length >= 6 && run[0] >= 10))
                && IntStream.of(1, 5, -1, -5)
                        .anyMatch(step ->
                                Arrays.stream(steps).filter(one -> one == step).count() * 5 >= steps.length * 4L);
    }
}
