package org.fertcast.demography.study;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Collects a study's figures and finds each one's published counterpart. The published figures are a CSV resource in
 * which a line that starts with {@code table,row} names the columns of the lines after it.
 */
final class Comparison {
    private final Map<List<String>, Double> published = new HashMap<>();
    private final StudyTable.Builder cells = StudyTable.builder();

    Comparison(String resource) {
        try (CsvReader<CsvRecord> lines = CsvReader.builder()
                .commentStrategy(CommentStrategy.SKIP)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(Objects.requireNonNull(Comparison.class.getResourceAsStream(resource), resource))) {
            List<String> columns = List.of();
            for (CsvRecord line : lines) {
                if (line.getField(0).equals("table")) {
                    columns = line.getFields();
                } else {
                    keep(columns, line.getFields());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void add(String table, String row, String column, double value) {
        add(table, row, row, column, value);
    }

    /** Adds a figure whose published counterpart is in a differently named row of the paper, {@code publishedRow}. */
    void add(String table, String row, String publishedRow, String column, double value) {
        cells.add(table, row, column, value, published.getOrDefault(List.of(table, publishedRow, column), Double.NaN));
    }

    /** Returns the underlying table builder, for figures whose published counterparts are not in the CSV resource. */
    StudyTable.Builder cells() {
        return cells;
    }

    private void keep(List<String> columns, List<String> fields) {
        for (int i = 2; i < fields.size(); i++) {
            if (!fields.get(i).isEmpty()) {
                published.put(List.of(fields.get(0), fields.get(1), columns.get(i)), Double.valueOf(fields.get(i)));
            }
        }
    }
}
