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

/** The projections in an edition of World Population Prospects, which readers leave out since they are not data. */
final class WppProjections {
    /** The columns of a period's figures, in order. */
    static final List<String> FIGURES = List.of("tfr", "lower95", "lower80", "upper80", "upper95");

    private static final List<String> KEYS = List.of("country_code", "name", "period", "kind", "tfr");
    private static final Pattern PERIOD = Pattern.compile("(\\d{4})-\\d{4}");

    /** M49 codes from this one on are regions and other sums of countries. */
    private static final int FIRST_AGGREGATE = 900;

    /** By a place's number and by its name, and then by the period's middle year. */
    private final Map<String, Map<Integer, double[]>> places = new HashMap<>();

    private final Set<String> aggregates = new HashSet<>();

    /** Passes over the paths that are not such CSV files, and refuses a second edition. */
    WppProjections(List<Path> paths) {
        for (Path path : paths) {
            if (Files.isRegularFile(path) && String.valueOf(path.getFileName()).matches("(?i).*\\.csv")) {
                read(path);
            }
        }
    }

    /** By the period's middle year, in the order of {@link #FIGURES}; NaN where none was published. */
    Map<Integer, double[]> of(String place) {
        return places.getOrDefault(key(place), Map.of());
    }

    boolean isAggregate(String place) {
        return aggregates.contains(key(place));
    }

    /** A name loses its punctuation when it becomes a population's code. */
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
            // A file of another layout fails before its first row, and is the readers' business.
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
