package org.fertcast.demography.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.outside.OutsideForecast;
import org.fertcast.demography.read.PlainTable;
import org.fertcast.demography.read.Source;

/**
 * Reads other people's published forecasts of the TFR from tables in three layouts, told apart by their columns: a
 * plain list of forecasts, forecasts by variant, and World Population Prospects. Of forecasts by variant, only the main
 * variant, coded M, is read.
 */
final class PublishedForecasts {
    private static final Pattern EDITION = Pattern.compile("(?:19|20)\\d\\d");
    private static final Pattern PERIOD = Pattern.compile("(\\d{4})-\\d{4}");

    private record Key(String source, String population, int issued) {}

    private final Map<Key, List<OutsideForecast.Value>> values = new LinkedHashMap<>();

    private PublishedForecasts() {}

    /** Reads the forecasts in the files. Populations keep the names that the files give them. */
    static List<OutsideForecast> read(List<Path> files) {
        PublishedForecasts read = new PublishedForecasts();
        for (Path file : files) {
            String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
            if (!read.tries(file, row -> read.addImported(row), "source", "population", "issued", "year", "tfr")
                    && !read.tries(file, row -> read.addVariant(row, stem), "issue_year", "variant", "year")
                    && !read.tries(file, row -> read.addPeriod(row, stem), "name", "period", "kind", "tfr")) {
                throw new BadInputException(file + " is no table of forecasts. It needs the columns"
                        + " source,population,issued,year,tfr; or issue_year,variant,year; or name,period,kind,tfr.");
            }
        }
        return read.values.entrySet().stream()
                .map(entry -> new OutsideForecast(
                        entry.getKey().source, entry.getKey().population, entry.getKey().issued, entry.getValue()))
                .toList();
    }

    private boolean tries(Path file, Consumer<PlainTable.Row> add, String... columns) {
        PlainTable table;
        try {
            table = PlainTable.read(Source.of(file), columns);
        } catch (BadInputException otherLayout) {
            if (!Files.isRegularFile(file)) {
                throw otherLayout;
            }
            return false;
        }
        table.rows().forEach(add);
        return true;
    }

    private void addImported(PlainTable.Row row) {
        add(
                new Key(row.text("source"), row.text("population"), row.year("issued")),
                row.year("year"),
                row,
                "tfr",
                "lo80",
                "hi80");
    }

    /**
     * Adds one row of a table of published TFR forecasts that come in several variants, if the row is of the main
     * variant, coded M. If the table has no column for the country, the country is taken from the file's name.
     */
    private void addVariant(PlainTable.Row row, String stem) {
        if (row.text("variant").equals("M")) {
            String country = row.text("country").isEmpty() ? stem.replaceFirst("[-_]*\\d.*", "") : row.text("country");
            add(
                    new Key(stem, country, row.year("issue_year")),
                    row.year("year"),
                    row,
                    row.text("tfr").isEmpty() ? "tfr_forecast" : "tfr",
                    "lo80",
                    "hi80");
        }
    }

    /**
     * Adds a forecast from an edition of World Population Prospects, whose year of issue is in the file's name. A
     * five-year period is assigned to its middle year.
     */
    private void addPeriod(PlainTable.Row row, String stem) {
        Matcher edition = EDITION.matcher(stem);
        Matcher period = PERIOD.matcher(row.text("period"));
        if (!edition.find() || !period.matches()) {
            throw row.refusal("an edition needs its year in the file's name, and periods like 2020-2025.");
        }
        if (row.text("kind").equals("projection")) {
            add(
                    new Key(stem, row.text("name"), Integer.parseInt(edition.group())),
                    Integer.parseInt(period.group(1)) + 3,
                    row,
                    "tfr",
                    "lower80",
                    "upper80");
        }
    }

    private void add(Key key, int year, PlainTable.Row row, String tfr, String lo80, String hi80) {
        if (!Double.isNaN(row.number(tfr))) {
            values.computeIfAbsent(key, absent -> new ArrayList<>())
                    .add(new OutsideForecast.Value(year, row.number(tfr), row.number(lo80), row.number(hi80)));
        }
    }
}
