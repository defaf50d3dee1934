package org.fertcast.demography.read.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.MonthLabel;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;

/** Tells the months of a table of births from days, weeks, quarters and years that end in each month. */
final class PartsOfYears {
    private static final String ONLY_MONTHS = ", and only months and years are read.";
    private static final int FEWEST_DAYS = 28;
    private static final Pattern INDEX_BASE = Pattern.compile("=\\s*100(?![\\d%]|[ ,.]\\d{3})");

    /** February has a tenth fewer days than its neighbours. A sum over twelve months hardly shows that. */
    private static final double SHORT_FEBRUARY = 0.96;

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
            column.add = true;
            draft.note("The days were added up to months.");
        } else if (!dated && yearsStartLate()) {
            throw draft.refusal("its years do not start in January, so some months belong to another calendar year."
                    + " Write each month with its own year, as 2021-04.");
        } else if (most > 3 || hasWeeks()) {
            throw draft.refusal("the births are for weeks or days" + ONLY_MONTHS);
        } else if (Vocabulary.says(clues() + " " + draft.header.lines().get(0).text(), Term.BY_CONCEPTION)) {
            throw Refusal.unrelated(draft.table.name(), "the births are dated by conception, and not by birth.");
        } else if (isIndex()) {
            throw Refusal.unrelated(draft.table.name(), "its values are an index with the base 100, and not counts.");
        } else if ((dated || mapping.has(Role.MONTH))
                && Vocabulary.says(clues(), Term.ROLLING)
                && !hasShortFebruary()) {
            throw draft.refusal("the births are sums or means over twelve months" + ONLY_MONTHS);
        } else if (dated && areQuarters(byMonth.keySet(), times)) {
            throw draft.refusal("the births are for quarters or half-years" + ONLY_MONTHS);
        }
    }

    /** Returns whether a year's twelve months run on from December to January, as those of a financial year do. */
    private boolean yearsStartLate() {
        Column years = mapping.time();
        Column months = mapping.first(Role.MONTH);
        Map<String, Set<Integer>> byYear = new HashMap<>();
        for (TableDraft.Row row : draft.rows()) {
            for (Column value : mapping.all(Role.VALUE)) {
                int month = months == null ? value.month : TimeLabel.month(row.cell(months));
                if (month > 0 && month < TimeLabel.QUARTER) {
                    byYear.computeIfAbsent(years == null ? value.year : row.cell(years), year -> new LinkedHashSet<>())
                            .add(month);
                }
            }
        }
        List<List<Integer>> whole = byYear.values().stream()
                .filter(year -> year.size() == MonthLabel.MONTHS)
                .map(List::copyOf)
                .toList();
        return !whole.isEmpty()
                && whole.stream()
                        .allMatch(year -> year.get(0) > 1
                                && IntStream.range(1, year.size())
                                        .allMatch(i -> year.get(i) == year.get(i - 1) % MonthLabel.MONTHS + 1));
    }

    /** Returns whether the title or header names a base such as 2020=100, and most values lie near 100. */
    private boolean isIndex() {
        if (!INDEX_BASE.matcher(clues()).find()) {
            return false;
        }
        double[] values = draft.rows().stream()
                .flatMapToDouble(row -> mapping.all(Role.VALUE).stream().mapToDouble(value -> draft.number(row, value)))
                .filter(Double::isFinite)
                .toArray();
        return 2
                        * Arrays.stream(values)
                                .filter(value -> value > 50 && value < 200)
                                .count()
                > values.length;
    }

    /** Returns whether February lies below January and March, as it does in births that are counted month by month. */
    private boolean hasShortFebruary() {
        Column times = mapping.time();
        Column months = mapping.first(Role.MONTH);
        Map<Integer, double[]> byYear = new HashMap<>();
        for (TableDraft.Row row : draft.rows()) {
            for (Column value : mapping.all(Role.VALUE)) {
                TimeLabel time = TimeLabel.of(times == null ? value.year : row.cell(times));
                double births = draft.number(row, value);
                if (time != null && births > 0) {
                    int month =
                            months != null ? TimeLabel.month(row.cell(months)) : Math.max(value.month, time.month());
                    if (month >= 1 && month <= 3) {
                        byYear.computeIfAbsent(time.first(), year -> new double[3])[month - 1] += births;
                    }
                }
            }
        }
        List<double[]> years = byYear.values().stream()
                .filter(year -> Arrays.stream(year).allMatch(births -> births > 0))
                .toList();
        return years.stream().mapToDouble(year -> year[1]).sum()
                < SHORT_FEBRUARY
                        * years.stream()
                                .mapToDouble(year -> (year[0] + year[2]) / 2)
                                .sum();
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
                        draft.constantLabels().stream())
                .flatMap(Function.identity())
                .collect(Collectors.joining(" "));
    }

    private boolean hasWeeks() {
        return !mapping.has(Role.MONTH)
                && draft.free()
                        .anyMatch(c -> Vocabulary.says(draft.header.text(c), Term.WEEK)
                                && draft.labels(c).size() > 12);
    }

    /** Returns whether the only months are three or six apart, or are bare 1 to 4 in several years. */
    private static boolean areQuarters(Set<Integer> dates, List<String> labels) {
        List<Integer> months = dates.stream()
                .map(date -> date % 100)
                .filter(month -> month > 0)
                .toList();
        List<Integer> distinct = months.stream().distinct().toList();
        return months.size() > 2
                && distinct.size() > 1
                && (distinct.stream().map(month -> month % 3).distinct().count() == 1
                        || (Collections.max(distinct) == 4
                                && months.size() > 4
                                && labels.stream().anyMatch(label -> label.matches("\\P{L}{6,}"))));
    }
}
