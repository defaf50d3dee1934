package org.fertcast.demography.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fertcast.demography.check.DataChecks;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.read.PopulationSummary;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Report;

/**
 * Tabulates the result of checking input files: first the errors and warnings, and then {@code info} rows that say what
 * was read and what was ignored.
 */
public final class ReportTable {
    public static final List<String> COLUMNS =
            List.of("severity", "kind", "file", "line", "population", "year", "age", "message");

    private ReportTable() {}

    public static Table of(Reading reading) {
        List<Row> rows = new ArrayList<>();
        Report report = reading.report();
        report.findings()
                .forEach(one -> rows.add(Row.of(
                        one.severity(),
                        one.kind().id(),
                        one.file(),
                        one.line(),
                        one.population(),
                        one.year(),
                        one.age(),
                        one.message())));
        report.counts().forEach((kind, count) -> {
            if (count > Report.KEPT) {
                rows.add(info(kind.id(), "", "", (count - Report.KEPT) + " more of this kind are not listed."));
            }
        });
        reading.release()
                .populations()
                .forEach(population -> DataChecks.of(population)
                        .forEach(one -> rows.add(Row.of(
                                "warning",
                                one.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                                "",
                                null,
                                population.code(),
                                one.year(),
                                "",
                                one.message()))));
        reading.files().forEach(file -> rows.add(info("read", file, "", "")));
        reading.ignored().forEach(text -> rows.add(info("ignored", "", "", text)));
        reading.notes().forEach(text -> rows.add(info("note", "", "", text)));
        reading.release()
                .populations()
                .forEach(one -> rows.add(info(
                        "population", "", one.code(), PopulationSummary.of(one).text())));
        reading.release()
                .supplements()
                .totals()
                .forEach((code, totals) -> rows.add(info("totals", "", code, summary(totals))));
        return new Table(COLUMNS, rows.stream());
    }

    private static String summary(TotalSeries series) {
        List<Total> totals = series.totals();
        return totals.stream()
                        .map(total -> (total.month() == Total.WHOLE_YEAR ? "yearly " : "monthly ")
                                + total.kind().id())
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(", "))
                + " from " + totals.get(0).year() + " through " + series.end().orElseThrow() + ".";
    }

    private static Row info(String kind, String file, String population, String message) {
        return Row.of("info", kind, file, null, population, null, null, message);
    }
}
