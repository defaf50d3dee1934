package org.fertcast.demography.read.detect;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;

/** Decides what the labels of time stand for: years, periods, months, or one date in each year. */
final class TimeFinder {

    private static final int MID_YEAR = 7;

    private TimeFinder() {}

    static void settle(TableDraft draft) {
        Mapping mapping = draft.mapping;
        Column column = mapping.time();
        List<String> labels = column == null
                ? mapping.all(Role.VALUE).stream()
                        .map(value -> value.year)
                        .distinct()
                        .toList()
                : draft.labels(column.index);
        Map<String, String> replaced = column == null ? Map.of() : column.labels;
        List<TimeLabel> times = labels.stream()
                .map(label -> TimeLabel.of(replaced.getOrDefault(label, label)))
                .filter(Objects::nonNull)
                .toList();
        months(draft, times);
        if (!mapping.hasAges()) {
            new PartsOfYears(draft).settle(labels, replaced);
        }
        Set<Integer> single = times.stream()
                .filter(time -> !time.isPeriod())
                .map(TimeLabel::year)
                .collect(Collectors.toSet());
        List<String> repeating = labels.stream()
                .filter(label -> {
                    TimeLabel time = TimeLabel.of(label);
                    return time != null
                            && time.isPeriod()
                            && IntStream.range(time.first(), time.last()).anyMatch(single::contains);
                })
                .toList();
        if (repeating.isEmpty()) {
            return;
        }
        if (column == null) {
            mapping.columns.removeIf(value -> repeating.contains(value.year));
        } else {
            List<TableDraft.Row> rows = draft.rows().stream()
                    .filter(row -> row.cell(column.index).equals(repeating.get(0)))
                    .toList();
            if (rows.size() == 1 && mapping.has(Role.AGE)) {
                throw new Refusal(
                        draft.table.name() + ", line " + rows.get(0).line(),
                        Words.quoted(repeating.get(0)) + " is not a single calendar year.");
            }
            column.drop = repeating;
            draft.applyFilters();
        }
        draft.note("Periods that repeat single years were left out: " + Words.allQuoted(repeating) + ".");
    }

    /** Makes the ages a breakdown like any other, so that each month's births at all ages are read. */
    private static void withoutAges(TableDraft draft) {
        draft.mapping.columns.removeIf(
                column -> Set.of(Role.AGE, Role.LAST_AGE, Role.WIDTH).contains(column.role));
        draft.mapping.all(Role.VALUE).forEach(column -> column.age = "");
        draft.placeRows();
        draft.applyFilters();
        draft.warn(
                Remark.Kind.COVERAGE,
                "ages are read only for whole years, so each month's births were read with no ages.");
    }

    private static void months(TableDraft draft, List<TimeLabel> times) {
        Map<Integer, Set<Integer>> byYear = times.stream()
                .collect(Collectors.groupingBy(
                        TimeLabel::first, Collectors.mapping(TimeLabel::month, Collectors.toSet())));
        boolean wholeYears = byYear.values().stream().anyMatch(months -> months.contains(0));
        boolean several = byYear.values().stream().anyMatch(months -> months.size() > 1)
                || (wholeYears && times.stream().anyMatch(time -> time.month() >= TimeLabel.QUARTER));
        if (draft.mapping.hasAges()
                && !wholeYears
                && draft.contents().equals(Set.of(Content.BIRTHS))
                && times.stream().map(TimeLabel::month).distinct().count() > 4) {
            withoutAges(draft);
        }
        if (!draft.mapping.hasAges()) {
            // If the table has only one date, its values are taken to be for that month. If it has one date in each of
            // several years, they are taken to be for whole years.
            boolean oneMonth = times.size() == 1
                    && times.get(0).month() > 0
                    && times.get(0).rest().length() < 12;
            draft.mapping.month = several || oneMonth ? Mapping.EACH_MONTH : null;
        } else if (several) {
            Map<Integer, Long> counts = byYear.values().stream()
                    .flatMap(Set::stream)
                    .collect(Collectors.groupingBy(month -> month, Collectors.counting()));
            boolean women = draft.contents().equals(Set.of(Content.WOMEN));
            if (!women && !counts.containsKey(0)) {
                throw draft.refusal("the values by age are for months or quarters, and only whole years are read.");
            }
            draft.mapping.month = counts.containsKey(0)
                    ? 0
                    : Collections.min(
                            counts.keySet(),
                            Comparator.comparingInt(month ->
                                    Math.abs((month < TimeLabel.QUARTER ? month : 3 * (month - TimeLabel.QUARTER) + 2)
                                            - MID_YEAR)));
            draft.note("Of several dates in each year, "
                    + (counts.containsKey(0) ? "the whole year" : "the nearest to its middle") + " was read.");
        }
    }
}
