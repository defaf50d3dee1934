package org.fertcast.demography.read.values;

import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * Warns of the latest years of a table that a remembered mapping leaves out. The mapping was made for an earlier file,
 * so the user may never have seen them.
 */
final class RememberedLimits {
    private final MappedTable table;
    private final Mapping mapping;
    private final boolean filtersYears;
    private final SortedSet<Integer> afterLastYear = new TreeSet<>();
    private final SortedSet<Integer> filtered = new TreeSet<>();

    RememberedLimits(MappedTable table) {
        this.table = table;
        mapping = table.mapping();
        Column time = mapping.time();
        filtersYears = time != null
                && mapping.columns.stream()
                        .anyMatch(column ->
                                column.index == time.index && !(column.keep.isEmpty() && column.drop.isEmpty()));
    }

    /** Records a year whose values were left out, being after the mapping's last year. */
    void sawAfterLastYear(int year) {
        afterLastYear.add(year);
    }

    /** Records the year of a row with values that the mapping's filters left out. */
    void sawFiltered(int year) {
        if (filtersYears) {
            filtered.add(year);
        }
    }

    /** Adds the warnings. {@code read} has the years that were read, and is null if there are none. */
    void warn(@Nullable Range read, Findings findings) {
        if (mapping.lastYearRemembered && !afterLastYear.isEmpty()) {
            warn(
                    afterLastYear,
                    "its last observed year is " + mapping.lastYear + ". Name the last year that is observed now, with"
                            + " --last-year or as 'Last year observed'.",
                    findings);
        }
        if (mapping.remembered) {
            SortedSet<Integer> later = new TreeSet<>(read == null ? filtered : filtered.tailSet(read.last() + 1));
            later.addAll(ignoredColumns(read));
            if (!later.isEmpty()) {
                warn(later, "it keeps only other years. Give the mapping again, mended or as it is.", findings);
            }
        }
    }

    /** Returns the years of the ignored columns that are like columns of values, and follow the first year read. */
    private List<Integer> ignoredColumns(@Nullable Range read) {
        List<Column> dated = mapping.all(Role.VALUE).stream()
                .filter(column -> !column.year.isEmpty())
                .toList();
        Set<List<String>> kinds = dated.stream()
                .map(column -> table.header().withoutYears(column.index))
                .collect(Collectors.toSet());
        Set<String> years =
                dated.stream().map(column -> table.header().year(column.index)).collect(Collectors.toSet());
        return mapping.all(Role.IGNORE).stream()
                .filter(column -> column.index >= 0
                        && kinds.contains(table.header().withoutYears(column.index))
                        && !years.contains(table.header().year(column.index)))
                .map(column -> TimeLabel.of(table.header().year(column.index)))
                .filter(time -> time != null && !time.isPeriod() && (read == null || time.year() > read.first()))
                .map(TimeLabel::year)
                .toList();
    }

    private void warn(SortedSet<Integer> years, String cause, Findings findings) {
        findings.add(Remark.inFile(
                Remark.Kind.LIMIT,
                table.name(),
                "the remembered mapping leaves out " + new Range(years.first(), years.last()) + ", since " + cause));
    }
}
