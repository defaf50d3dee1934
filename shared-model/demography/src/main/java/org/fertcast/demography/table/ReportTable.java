package org.fertcast.demography.table;

import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.read.PopulationSummary;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Report;

/** A dry run as a table: the findings, and then, as {@code info}, what was read and what was not. */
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
        reading.files().forEach(file -> rows.add(info("read", file, "", "")));
        reading.ignored().forEach(text -> rows.add(info("ignored", "", "", text)));
        reading.notes().forEach(text -> rows.add(info("note", "", "", text)));
        reading.release()
                .populations()
                .forEach(one -> rows.add(info(
                        "population", "", one.code(), PopulationSummary.of(one).text())));
        return new Table(COLUMNS, rows.stream());
    }

    private static Row info(String kind, String file, String population, String message) {
        return Row.of("info", kind, file, null, population, null, null, message);
    }
}
