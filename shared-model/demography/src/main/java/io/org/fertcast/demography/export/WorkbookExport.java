package org.fertcast.demography.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.Numbers;
import org.fertcast.demography.table.ObservationTable;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;

/** Writes the xlsx workbook. Text goes into text cells, which a spreadsheet never evaluates. */
final class WorkbookExport {
    /** The most rows that are written to one sheet, a little under the format's limit of 1,048,576. */
    static final int MOST_ROWS = 1_000_000;

    private static final int ROWS_IN_MEMORY = 2000;

    private WorkbookExport() {}

    /** Returns an upper bound on the number of rows in the longest sheet. */
    static long rows(List<Population> populations, List<Forecast> forecasts, ExportOptions options) {
        return Math.max(
                forecasts.stream()
                        .mapToLong(one -> options.yearsOf(one).count()
                                * Math.max(4, one.ages().size()))
                        .sum(),
                populations.stream()
                        .mapToLong(one -> (long) one.rates().years().size()
                                * one.rates().ages().count())
                        .sum());
    }

    static void write(
            List<Population> populations,
            List<Forecast> forecasts,
            ExportOptions options,
            Credit credit,
            OutputStream out)
            throws IOException {
        Set<Measure> totals = EnumSet.of(Measure.TFR, Measure.MAB, Measure.BIRTHS, Measure.CFR);
        Workbook book = new Workbook(out, "Fertcast", null);
        sheet(book, "About", about(credit), 24);
        sheet(book, "Forecasts", provenance(populations, forecasts, options), 18);
        sheet(book, "Totals", ForecastTable.of(forecasts.stream(), options.filter(totals)), 13);
        sheet(book, "Rates", WideTable.of(forecasts, List.of(WideTable.Variant.MAIN), options, credit), 13);
        sheet(book, "Variants", WideTable.of(forecasts, List.of(WideTable.Variant.values()), options, credit), 13);
        sheet(book, "Bands", ForecastTable.of(forecasts.stream(), options.filter(Set.of(options.measure()))), 13);
        sheet(book, "Observed", ObservationTable.of(populations, null, null), 13);
        book.finish();
    }

    private static Table about(Credit credit) {
        return new Table(
                List.of("Fertcast", credit.simulated() ? "Forecasts of simulated data" : "Fertility forecasts"),
                Stream.concat(
                        Stream.of(
                                Row.of("Data", credit.source()),
                                Row.of("Release", credit.release()),
                                Row.of("Last modified", Objects.toString(credit.lastModified(), "not stated")),
                                Row.of(
                                        "Unit",
                                        "Rates are births per woman and year; a group's rate is the mean of its ages."),
                                Row.of("Forecasts", "The method, settings, age definition and notes of each forecast."),
                                Row.of(
                                        "Totals",
                                        "TFR, mean age (mab), births and completed fertility (cfr, by cohort), with bands."),
                                Row.of("Rates", "The point forecast by year and age."),
                                Row.of(
                                        "Variants",
                                        "The point forecast, and the same scaled to the limits of the TFR's 80% band."),
                                Row.of("Bands", "Each rate with its central 50, 80, 90 and 95% intervals."),
                                Row.of("Observed", "The data: rates, births and women (exposure).")),
                        credit.warnings().stream().map(warning -> Row.of("Warning on the data", warning.text()))));
    }

    private static Table provenance(List<Population> populations, List<Forecast> forecasts, ExportOptions options) {
        Map<String, String> names = populations.stream().collect(Collectors.toMap(Population::code, Population::name));
        return new Table(
                List.of(
                        "population",
                        "name",
                        "method",
                        "version",
                        "origin",
                        "fitting_years",
                        "age_definition",
                        "settings",
                        "seed",
                        "warning",
                        "notes",
                        "data_through",
                        "estimated_years"),
                forecasts.stream().map(forecast -> {
                    Provenance of = forecast.provenance();
                    return Row.of(
                            of.population(),
                            names.get(of.population()),
                            of.name(),
                            of.version(),
                            of.origin(),
                            of.fittingYears().toString(),
                            Labels.words(Labels.definition(forecast, options.measure())),
                            new TreeMap<>(of.specification().settings().values())
                                    .entrySet().stream().map(Object::toString).collect(Collectors.joining(", ")),
                            Long.toString(of.specification().seed()),
                            of.warning(),
                            String.join(" ", of.notes()),
                            Labels.dataThrough(forecast),
                            Labels.estimated(forecast));
                }));
    }

    private static void sheet(Workbook book, String name, Table table, int columnWidth) throws IOException {
        Worksheet sheet = book.newWorksheet(name);
        for (int c = 0; c < table.columns().size(); c++) {
            sheet.value(0, c, table.columns().get(c));
            sheet.style(0, c).bold().set();
            sheet.width(c, columnWidth);
        }
        sheet.freezePane(0, 1);
        AtomicInteger written = new AtomicInteger();
        table.rows().forEachOrdered(row -> write(sheet, written.incrementAndGet(), row));
        sheet.finish();
    }

    private static void write(Worksheet sheet, int r, Row row) {
        for (int c = 0; c < row.cells().size(); c++) {
            Object cell = row.cells().get(c);
            if (cell instanceof Double number) {
                sheet.value(r, c, new BigDecimal(Numbers.format(number)));
            } else if (cell instanceof Number whole) {
                sheet.value(r, c, whole);
            } else if (cell != null) {
                sheet.value(r, c, cell.toString());
            }
        }
        try {
            if (r % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
