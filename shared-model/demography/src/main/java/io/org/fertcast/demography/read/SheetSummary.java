package org.fertcast.demography.read;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.values.AgeSpans;
import org.fertcast.demography.read.values.PopulationValues;
import org.fertcast.demography.read.values.TableValues;

/** Describes a sheet's table in a few words, so that the user can choose among a workbook's sheets. */
final class SheetSummary {

    private static final int LONGEST_TITLE = 160;

    private SheetSummary() {}

    /** Returns the first line above the header that names what is counted, or else the first line, or nothing. */
    static String title(MappedTable table) {
        List<String> lines =
                table.above().stream().map(line -> Words.printable(line.text())).toList();
        String title = Stream.concat(lines.stream().filter(line -> Content.ofTitle(line) != null), lines.stream())
                .findFirst()
                .orElse("");
        return title.length() > LONGEST_TITLE ? title.substring(0, LONGEST_TITLE) + "..." : title;
    }

    /** Returns what was read, such as "rates by age in groups, 1990-2020, for North and South", or nothing. */
    static String holds(SheetOutcome outcome) {
        TableValues values = outcome.values();
        if (values == null || values.populations().isEmpty()) {
            return "";
        }
        List<PopulationValues> populations = values.populations();
        IntSummaryStatistics years =
                populations.stream().flatMapToInt(SheetSummary::years).summaryStatistics();
        List<String> places = populations.stream()
                .filter(population -> !population.namedByFile())
                .map(PopulationValues::code)
                .toList();
        return contents(values) + (outcome.hasAges() ? " " + ages(values) : " with no ages")
                + ", " + new Range(years.getMin(), years.getMax())
                + (places.isEmpty() ? "" : ", for " + Words.listed(places, 2));
    }

    /** Lists the kinds of value that were read, such as "births, rates". */
    static String contents(TableValues values) {
        return values.populations().stream()
                .flatMap(population -> Stream.concat(
                        population.series().keySet().stream()
                                .map(slot -> slot.content().word()),
                        population.totals().keySet().stream()
                                .map(key -> key.kind().id())))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    /** Returns the years in which a population has a value. A year can occur several times. */
    static IntStream years(PopulationValues population) {
        return IntStream.concat(
                population.series().values().stream()
                        .flatMapToInt(series -> series.years().stream().filter(series::has)),
                population.totals().keySet().stream().mapToInt(PopulationValues.TotalKey::year));
    }

    private static String ages(TableValues values) {
        boolean grouped = values.populations().get(0).series().values().stream()
                .flatMap(series -> AgeSpans.of(series.ages()).finest().stream())
                .anyMatch(span -> span.contains(25) && span.size() > 1);
        Mapping mapping = values.table().mapping();
        String definition = mapping.definition == null
                ? ""
                : mapping.definition == AgeDefinition.REACHED ? " (reached in the year)" : " (completed years)";
        return (grouped ? "by age group" : "by single age") + definition + (mapping.cohorts ? " and cohort" : "");
    }
}
