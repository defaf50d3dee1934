package org.fertcast.demography.read.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.MonthLabel;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Role;

/** Finds the months of a table that has no ages: in a column, in the header, or heading blocks of rows. */
final class MonthFinder {
    private final TableDraft draft;

    MonthFinder(TableDraft draft) {
        this.draft = draft;
    }

    /** Finds the column of months, unless the column of time already has them. Names are preferred to numbers. */
    void findColumn() {
        Column time = draft.mapping.time();
        if (time != null && draft.profile(time.index).hasMonthsOfYears()) {
            return;
        }
        draft.free()
                .filter(c -> draft.profile(c).share(months(c)::containsKey) >= 0.3)
                .boxed()
                .max(Comparator.comparing((Integer c) -> !Vocabulary.says(draft.header.text(c), Term.REGISTRATION))
                        .thenComparing(c -> months(c).values().stream().anyMatch(MonthLabel::inWords))
                        .thenComparing(this::isHeaded)
                        .thenComparing(c -> -c))
                .ifPresent(this::claim);
    }

    /** Finds months that head blocks of rows. */
    void findInBlocks() {
        for (int index = -1; index >= -Column.BLOCK_LEVELS && !draft.mapping.has(Role.MONTH); index--) {
            Map<String, MonthLabel> months = Months.among(draft.labels(index), false);
            if (!months.isEmpty() && !draft.mapping.uses(index)) {
                Column column = draft.claim(index, Role.MONTH);
                column.labels = replacements(months);
                column.drop = others(draft.labels(index), months);
            }
        }
    }

    /**
     * Returns the month of each of these columns whose header names one, or {@link TimeLabel#QUARTER} and above for a
     * run of months. It is empty if the months are not in the header.
     */
    Map<Integer, Integer> findAcross(List<Integer> columns) {
        for (int row = draft.header.lines().size() - 1; row >= 0; row--) {
            Map<Integer, String> labels = new LinkedHashMap<>();
            for (int c : columns) {
                String label = draft.header.label(c, row);
                if (TimeLabel.of(label) == null) {
                    labels.put(c, label);
                }
            }
            boolean headed = labels.keySet().stream().anyMatch(this::isHeaded);
            Map<String, MonthLabel> months =
                    Months.among(labels.values().stream().distinct().toList(), headed);
            boolean yearToDate = Months.isYearToDate(months.values());
            Map<Integer, Integer> found = new LinkedHashMap<>();
            labels.forEach((c, label) -> {
                MonthLabel month = months.get(label);
                if (month != null) {
                    found.put(c, yearToDate ? month.last() : month.month());
                }
            });
            boolean sure = headed || yearToDate || months.values().stream().anyMatch(MonthLabel::inWords);
            if (found.size() > 1
                    && found.size() * 3 >= labels.size()
                    && (sure || haveSizesOfMonths(month -> cellsAcross(found, month)))) {
                return found;
            }
        }
        return Map.of();
    }

    private Map<String, MonthLabel> months(int column) {
        Collection<String> labels = draft.profile(column).labels().keySet();
        String header = draft.header.text(column);
        boolean headed = isHeaded(column);
        if (labels.size() > 2000 || Vocabulary.says(header, Term.OTHER_YEAR)) {
            return Map.of();
        }
        Map<String, MonthLabel> months = new LinkedHashMap<>(Months.among(labels, headed));
        if (Months.count(months.values()) < MonthLabel.MONTHS) {
            Months.byInitials(List.copyOf(labels))
                    .forEach((label, month) -> months.put(label, new MonthLabel(month, month, true)));
        }
        Role role = KeyFinder.role(draft.header, column);
        boolean ofAnother = (role != null && role != Role.YEAR)
                || Content.of(header) != null
                || Vocabulary.says(header, Term.VALUE, Term.DAY, Term.WEEK)
                || TimeLabel.of(header) != null;
        boolean sure = headed || months.values().stream().anyMatch(MonthLabel::inWords);
        return sure
                        || (!ofAnother
                                && isEven(column, months)
                                && haveSizesOfMonths(month -> cellsDown(column, months, month)))
                ? months
                : Map.of();
    }

    private Stream<String> cellsAcross(Map<Integer, Integer> months, int month) {
        return months.entrySet().stream()
                .filter(column -> column.getValue() == month)
                .flatMap(column -> draft.lines.stream().map(line -> line.cell(column.getKey())));
    }

    /** Returns a month's cells in the last column, which holds the values of most long tables. */
    private Stream<String> cellsDown(int column, Map<String, MonthLabel> months, int month) {
        MonthLabel wanted = new MonthLabel(month, month, false);
        return draft.lines.stream()
                .filter(line -> wanted.equals(months.get(line.cell(column))))
                .map(line -> line.cell(draft.width() - 1));
    }

    /**
     * Returns whether the numbers under 1 to 12 are alike, or grow as sums from January do. Those of twelve districts
     * or birth orders do neither.
     */
    private boolean haveSizesOfMonths(IntFunction<Stream<String>> cells) {
        CellNumbers numbers = new CellNumbers(null, true, test -> false);
        double[] means = IntStream.rangeClosed(1, MonthLabel.MONTHS)
                .mapToObj(cells)
                .flatMapToDouble(
                        month -> month
                                .mapToDouble(numbers::of)
                                .filter(number -> number > 0 && Double.isFinite(number))
                                .average()
                                .stream())
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(means).summaryStatistics();
        return means.length == 0
                || range.getMax() <= 2 * range.getMin() + 4 * Math.sqrt(range.getMax())
                || IntStream.range(1, means.length).allMatch(i -> means[i] > 0.9 * means[i - 1]);
    }

    /** Returns whether the months are about equally frequent, which small counts from 1 to 12 are not. */
    private boolean isEven(int column, Map<String, MonthLabel> months) {
        int[] counts = months.keySet().stream()
                .mapToInt(label -> draft.profile(column).labels().getOrDefault(label, 0))
                .sorted()
                .toArray();
        return counts.length > 0 && counts[counts.length - 1] <= 2 * counts[0] && column < draft.width() - 1;
    }

    private boolean isHeaded(int column) {
        String header = draft.header.text(column);
        return Vocabulary.says(header, Term.MONTH) && !Vocabulary.says(header, Term.DAY);
    }

    private void claim(int index) {
        Map<String, MonthLabel> months = months(index);
        Column column = draft.claim(index, Role.MONTH);
        column.labels = replacements(months);
        // An empty cell means the whole year, unless every month's cell is merged over several rows.
        column.fill = draft.isMerged(index)
                && IntStream.range(1, draft.lines.size())
                        .noneMatch(r -> months.containsKey(draft.lines.get(r).cell(index))
                                && months.containsKey(draft.lines.get(r - 1).cell(index)));
        if (Months.count(months.values()) == MonthLabel.MONTHS) {
            column.drop = others(draft.profile(index).labels().keySet(), months);
        }
        if (!isHeaded(index)
                && months.values().stream().noneMatch(MonthLabel::inWords)
                && draft.profile(index).numbers() > 0) {
            draft.warn(
                    Remark.Kind.ASSUMPTION,
                    "the numbers from 1 to 12 in " + Words.quoted(column.name()) + " were read as months.");
        }
    }

    private static Map<String, String> replacements(Map<String, MonthLabel> months) {
        boolean yearToDate = Months.isYearToDate(months.values());
        Map<String, String> labels = new LinkedHashMap<>();
        months.forEach((label, month) -> {
            String plain = Months.plainly(label, month, yearToDate);
            if (plain != null) {
                labels.put(label, plain);
            }
        });
        return labels;
    }

    /**
     * Returns the labels that stand beside all twelve months and are not read: means, totals other than the plainest,
     * unknown words, and the codes that offices give to totals and unknown months.
     */
    private List<String> others(Collection<String> labels, Map<String, MonthLabel> months) {
        List<String> others = new ArrayList<>(labels);
        others.removeIf(label -> months.containsKey(label)
                || Words.plain(label).isEmpty()
                || TimeLabel.of(label) != null
                || Vocabulary.says(label, Term.UNKNOWN)
                || !label.matches("\\D+|\\D*(?:0+|1[3-5]|9[89]|999)\\D*"));
        others.stream()
                .filter(label -> Vocabulary.says(label, Term.TOTAL) && !Vocabulary.says(label, Term.MEAN))
                .min(Comparator.comparingInt(String::length))
                .ifPresent(total -> others.removeIf(label -> Words.plain(label).equals(Words.plain(total))));
        if (!others.isEmpty()) {
            draft.note("The rows of " + Words.allQuoted(others) + " are not months, and were left out.");
        }
        return others;
    }
}
