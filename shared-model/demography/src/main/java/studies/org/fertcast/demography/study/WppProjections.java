package org.fertcast.demography.study;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;

/**
 * The UN's forecasts of the TFR in an edition of World Population Prospects. They are read here because the readers of
 * input data keep only the estimates of past years.
 */
final class WppProjections {
    /** The CSV columns that hold a period's forecast: the TFR and the limits of its 95% and 80% intervals. */
    static final List<String> FIGURES = List.of("tfr", "lower95", "lower80", "upper80", "upper95");

    private static final List<String> KEYS = List.of("country_code", "name", "period", "kind", "tfr");
    private static final Pattern PERIOD = Pattern.compile("(\\d{4})-\\d{4}");

    /** The lowest of the UN's M49 numeric codes that stand for regions and other aggregates of countries. */
    private static final int FIRST_AGGREGATE = 900;

    /**
     * The published figures, keyed by a place's numeric code and also by its name, and then by the period's middle
     * year.
     */
    private final Map<String, Map<Integer, double[]>> places = new HashMap<>();

    private final Set<String> aggregates = new HashSet<>();

    /**
     * Reads the CSV files of World Population Prospects among the paths, and ignores other paths. A second edition is
     * refused.
     */
    WppProjections(List<Path> paths) {
        for (Path path : paths) {
            if (Files.isRegularFile(path) && String.valueOf(path.getFileName()).matches("(?i).*\\.csv")) {
                read(path);
            }
        }
    }

    /**
     * Returns a place's published forecasts, keyed by the period's middle year. Each array is in the order of
     * {@link #FIGURES}, with NaN where no figure was published.
     */
    Map<Integer, double[]> of(String place) {
        return places.getOrDefault(key(place), Map.of());
    }

    boolean isAggregate(String place) {
        return aggregates.contains(key(place));
    }

    /**
     * Removes blanks and punctuation from a place's name, so that it matches the population code made from that name.
     */
    private static String key(String place) {
        return place.replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private void read(Path path) {
        long line = 0;
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(path)) {
            for (NamedCsvRecord row : rows) {
                if (!row.getHeader().containsAll(KEYS)) {
                    return;
                }
                line = row.getStartingLineNumber();
                if (row.getField("kind").equals("projection")) {
                    add(row, path);
                }
            }
        } catch (IOException
                | UncheckedIOException
                | CsvParseException
                | NoSuchElementException
                | NumberFormatException e) {
            // A file that is not a table of World Population Prospects fails before its first row. It is ignored here,
            // and left to the readers of observed data.
            if (line > 0) {
                throw new BadInputException(path + " cannot be read near line " + line + ": " + e.getMessage(), e);
            }
        }
    }

    private void add(NamedCsvRecord row, Path path) {
        Matcher period = PERIOD.matcher(row.getField("period"));
        if (!period.matches()) {
            throw new NumberFormatException("'" + row.getField("period") + "' is not a period like 2020-2025.");
        }
        String number = row.getField("country_code");
        Map<Integer, double[]> periods = places.computeIfAbsent(number, unseen -> new TreeMap<>());
        double[] figures = FIGURES.stream()
                .map(column -> row.findField(column).orElse(""))
                .mapToDouble(text -> text.isBlank() ? Double.NaN : Double.parseDouble(text))
                .toArray();
        if (periods.put(Integer.parseInt(period.group(1)) + 3, figures) != null) {
            throw new BadInputException(path + " projects " + row.getField("name") + " in " + period.group()
                    + " a second time. Give one edition.");
        }
        places.putIfAbsent(key(row.getField("name")), periods);
        if (Integer.parseInt(number) >= FIRST_AGGREGATE) {
            aggregates.addAll(List.of(number, key(row.getField("name"))));
        }
    }
}
