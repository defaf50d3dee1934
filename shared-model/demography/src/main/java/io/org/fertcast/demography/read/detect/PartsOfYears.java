package org.fertcast.demography.read.detect;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.MonthLabel;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;

/** Tells the months of a table of births from days, weeks, quarters and years that end in each month. */
final class PartsOfYears {
    private static final String ONLY_MONTHS = ", and only months and years are read.";
    private static final int FEWEST_DAYS = 28;

    private final TableDraft draft;
    private final Mapping mapping;

    PartsOfYears(TableDraft draft) {
        this.draft = draft;
        mapping = draft.mapping;
    }

    /** Adds days up to months, and refuses the other parts of years that would be taken for months or years. */
    void settle(List<String> times, Map<String, String> replaced) {
        if (!draft.contents().equals(Set.of(Content.BIRTHS))) {
            return;
        }
        TreeMap<Integer, List<String>> byMonth = new TreeMap<>();
        for (String label : times) {
            TimeLabel time = TimeLabel.of(replaced.getOrDefault(label, label));
            if (time != null && time.month() < TimeLabel.QUARTER && !time.isPeriod()) {
                byMonth.computeIfAbsent(100 * time.first() + time.month(), key -> new ArrayList<>())
                        .add(label);
            }
        }
        boolean dated = Objects.equals(mapping.month, Mapping.EACH_MONTH);
        long most = byMonth.values().stream()
                .mapToLong(PartsOfYears::numberings)
                .max()
                .orElse(0);
        Column column = mapping.time();
        if (dated && most >= FEWEST_DAYS && column != null) {
            addDays(column, byMonth);
        } else if (most > 3 || hasWeeks()) {
            throw draft.refusal("the births are for weeks or days" + ONLY_MONTHS);
        } else if ((dated || mapping.has(Role.MONTH)) && Vocabulary.says(clues(), Term.ROLLING)) {
            throw draft.refusal("the births are sums or means over twelve months" + ONLY_MONTHS);
        } else if (dated && areQuarters(byMonth.keySet())) {
            throw draft.refusal("the births are for quarters or half-years" + ONLY_MONTHS);
        }
    }

    /** Leaves out the last year of a table whose months or quarters are added up, if it lacks the last of them. */
    void leaveUnfinishedYear(BiFunction<TableDraft.Row, Column, String> labels, List<String> added) {
        TreeMap<Integer, Set<String>> given = new TreeMap<>();
        Column years = mapping.time();
        List<Column> values = mapping.all(Role.VALUE);
        for (TableDraft.Row row : draft.rows()) {
            for (Column value : values) {
                TimeLabel time = TimeLabel.of(years == null ? value.year : row.cell(years));
                String label = labels.apply(row, value);
                if (time != null
                        && draft.number(row, value) > 0
                        && added.contains(label)
                        && !Vocabulary.says(label, Term.UNKNOWN)) {
                    given.computeIfAbsent(time.year(), year -> new HashSet<>()).add(label);
                }
            }
        }
        int most = given.values().stream().mapToInt(Set::size).max().orElse(0);
        if (most > 0
                && given.lastEntry().getValue().size() < Math.min(most, MonthLabel.MONTHS)
                && draft.options.lastYear() == null) {
            mapping.lastYear = given.lastKey() - 1;
            draft.warn(Remark.Kind.COVERAGE, given.lastKey() + " lacks some of its months, and was left out.");
        }
    }

    /** Warns if the last month of a table with a column of days has too few of them. */
    void warnOfUnfinishedMonth(int days) {
        Column years = mapping.time();
        Column months = mapping.first(Role.MONTH);
        if (years == null || months == null) {
            return;
        }
        TreeMap<Integer, Set<String>> given = new TreeMap<>();
        for (TableDraft.Row row : draft.rows()) {
            TimeLabel year = TimeLabel.of(row.cell(years));
            if (year != null) {
                given.computeIfAbsent(100 * year.first() + TimeLabel.month(row.cell(months)), key -> new HashSet<>())
                        .add(row.cell(days));
            }
        }
        int last = given.isEmpty() ? 0 : given.lastEntry().getValue().size();
        if (last < FEWEST_DAYS && given.values().stream().anyMatch(month -> month.size() >= FEWEST_DAYS)) {
            draft.warn(Remark.Kind.COVERAGE, "the last month has only " + last + " days, so its births are too few.");
        }
    }

    /** Counts the labels that differ in their digits, and not only in a flag or a word. */
    private static long numberings(List<String> labels) {
        return labels.stream()
                .map(label -> label.replaceAll("\\D", ""))
                .distinct()
                .count();
    }

    /** Returns the title, the headers of the values, and the labels that are the same in every row. */
    private String clues() {
        return Stream.of(
                        Stream.of(draft.title()),
                        mapping.all(Role.VALUE).stream().limit(1).map(Column::name),
                        draft.free()
                                .mapToObj(draft::labels)
                                .filter(labels -> labels.size() == 1)
                                .map(labels -> labels.get(0)))
                .flatMap(Function.identity())
                .collect(Collectors.joining(" "));
    }

    private boolean hasWeeks() {
        return !mapping.has(Role.MONTH)
                && draft.free()
                        .anyMatch(c -> Vocabulary.says(draft.header.text(c), Term.WEEK)
                                && draft.labels(c).size() > 12);
    }

    /** Returns whether the only months are three or six apart, or are 1 to 4 at most in several years. */
    private static boolean areQuarters(Set<Integer> dates) {
        List<Integer> months = dates.stream()
                .map(date -> date % 100)
                .filter(month -> month > 0)
                .toList();
        List<Integer> distinct = months.stream().distinct().toList();
        return months.size() > 2
                && distinct.size() > 1
                && (distinct.stream().map(month -> month % 3).distinct().count() == 1
                        || (Collections.max(distinct) == 4 && months.size() > 4));
    }

    private void addDays(Column column, NavigableMap<Integer, List<String>> byMonth) {
        column.add = true;
        draft.note("The days were added up to months.");
        List<String> unfinished = Stream.of(byMonth.firstEntry(), byMonth.lastEntry())
                .filter(month -> month.getKey() % 100 > 0
                        && month.getValue().size()
                                < YearMonth.of(month.getKey() / 100, month.getKey() % 100)
                                        .lengthOfMonth())
                .flatMap(month -> month.getValue().stream())
                .toList();
        if (!unfinished.isEmpty()) {
            column.drop = unfinished;
            draft.applyFilters();
            draft.warn(
                    Remark.Kind.COVERAGE,
                    "the days " + Words.allQuoted(unfinished) + " make no whole month, and were left out.");
        }
    }
}
