package org.fertcast.demography.read.detect;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.TimeLabel;

/**
 * A summary of the cells in one column, from which the column's role is guessed.
 *
 * @param labels how often each non-empty label occurs, in order of first appearance
 * @param merged whether the column looks like merged cells: it has empty cells, and no label twice in a row
 */
record Profile(Map<String, Integer> labels, int rows, int filled, int numbers, boolean merged) {

    static Profile of(List<String> cells) {
        Map<String, Integer> labels = new LinkedHashMap<>();
        int filled = 0;
        int repeats = 0;
        String before = "";
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                labels.merge(cell, 1, Integer::sum);
                filled++;
                repeats += cell.equals(before) ? 1 : 0;
            }
            before = cell;
        }
        int numbers = labels.entrySet().stream()
                .filter(label -> CellNumbers.isNumber(label.getKey()))
                .mapToInt(Map.Entry::getValue)
                .sum();
        return new Profile(labels, cells.size(), filled, numbers, repeats == 0 && filled > 0 && filled < cells.size());
    }

    /** Returns the share of the column's non-empty cells that pass the test. */
    double share(Predicate<String> test) {
        return labels.entrySet().stream()
                        .filter(label -> test.test(label.getKey()))
                        .mapToInt(Map.Entry::getValue)
                        .sum()
                / Math.max(1.0, filled);
    }

    boolean any(Predicate<String> test) {
        return labels.keySet().stream().anyMatch(test);
    }

    /** Returns whether at least half of the column's non-empty cells are numbers or marks for a missing value. */
    boolean holdsValues() {
        return numbers * 2 >= filled || share(cell -> CellNumbers.isNumber(cell) || CellNumbers.isMissing(cell)) >= 0.5;
    }

    boolean isNumeric() {
        return filled > 0 && numbers == filled;
    }

    /** Returns whether the cells are dates, of which some are in different months of one year. */
    boolean hasMonthsOfYears() {
        Map<Integer, Integer> months = new HashMap<>();
        return labels.keySet().stream()
                .map(TimeLabel::of)
                .filter(time -> time != null && time.month() > 0)
                .anyMatch(time -> months.computeIfAbsent(time.first(), year -> time.month()) != time.month());
    }

    /** Returns whether the cells are a few small whole numbers that recur, as the codes of categories are. */
    boolean isCoded() {
        return filled > 0
                && labels.size() * 3 <= filled
                && labels.size() <= 60
                && labels.keySet().stream().allMatch(label -> label.matches("\\d{1,6}"));
    }

    /** Returns whether the cells are numbers that rise and fall with wide gaps, as counts do and years do not. */
    boolean scatters() {
        int[] numbers = labels.keySet().stream()
                .filter(label -> label.matches("\\d{1,6}"))
                .mapToInt(Integer::parseInt)
                .toArray();
        long turns = IntStream.range(2, numbers.length)
                .filter(i -> (numbers[i] > numbers[i - 1]) != (numbers[i - 1] > numbers[i - 2]))
                .count();
        IntSummaryStatistics range = Arrays.stream(numbers).summaryStatistics();
        return numbers.length > 8 && turns * 3 > numbers.length && range.getMax() - range.getMin() > 3 * numbers.length;
    }

    List<AgeLabel> ages() {
        return labels.keySet().stream()
                .limit(2000)
                .map(AgeLabel::of)
                .filter(Objects::nonNull)
                .toList();
    }
}
