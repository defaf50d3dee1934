package org.fertcast.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.model.Schedules;
import org.fertcast.demography.read.ReadOptions;

/** Reads a user's own standard age schedule from a file, and turns it into the setting {@code standard-rates}. */
final class StandardFile {
    /** The size in bytes above which a file is not tried as a plain list of ages and rates. */
    private static final int LONGEST = 1 << 16;

    private StandardFile() {}

    /**
     * Reads a standard schedule from the output of {@code fertcast schedule}, or from the last year of any data file
     * that holds one population.
     */
    static String read(Path path, Messages messages) {
        Optional<String> printed = printed(path);
        if (printed.isPresent()) {
            return printed.get();
        }
        List<Population> populations =
                DataOptions.read(List.of(path), ReadOptions.NONE, messages).populations();
        if (populations.size() != 1) {
            throw new BadInputException(path + " holds " + populations.size() + " populations, and a standard is one.");
        }
        Population population = SingleAges.of(populations.get(0));
        messages.say("Note: the standard is " + population.code() + " " + population.lastYear() + ".");
        Range ages = population.rates().ages().range();
        double[] rates =
                Schedules.ratesAt(population.schedule(population.lastYear()), ages, AgeDefinition.COMPLETED, 0);
        return ages.stream()
                .mapToObj(age -> age + ":" + rates[age - ages.first()])
                .collect(Collectors.joining(","));
    }

    /** Reads a file with the two columns age and rate. Returns empty if the file has no such header. */
    private static Optional<String> printed(Path path) {
        List<String> lines = lines(path);
        for (int i = 0; i < lines.size(); i++) {
            for (String separator : List.of(",", ";", "\t")) {
                List<String> header = cells(lines.get(i).toLowerCase(Locale.ROOT), separator);
                if (header.size() == 2 && header.containsAll(List.of("age", "rate"))) {
                    return Optional.of(pairs(path, lines, i + 1, separator, header.indexOf("age")));
                }
            }
        }
        return Optional.empty();
    }

    private static String pairs(Path path, List<String> lines, int from, String separator, int ageColumn) {
        List<String> pairs = new ArrayList<>();
        for (int i = from; i < lines.size(); i++) {
            List<String> cells = cells(lines.get(i), separator);
            if (cells.isEmpty()) {
                continue;
            }
            String pair = cells.size() == 2
                    ? cells.get(ageColumn) + ":" + cells.get(1 - ageColumn).replace(',', '.')
                    : "";
            if (!pair.matches("\\d+(\\.0*)?:\\d*\\.?\\d+([eE][-+]?\\d+)?")) {
                throw new BadInputException(path + ", line " + (i + 1) + ": expected a single age and a rate.");
            }
            pairs.add(pair);
        }
        if (pairs.isEmpty()) {
            throw new BadInputException(path + " holds no rates.");
        }
        return String.join(",", pairs);
    }

    /** Splits a line into cells, and drops the quotes and the blank cells. */
    private static List<String> cells(String line, String separator) {
        return Stream.of(line.replace("\"", "").split(separator, -1))
                .map(String::strip)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /**
     * Reads a small file's lines. Only ASCII matters here, so UTF-16 is read by dropping byte-order marks and zeros.
     */
    private static List<String> lines(Path path) {
        try {
            if (!Files.isRegularFile(path) || Files.size(path) > LONGEST) {
                return List.of();
            }
            return Files.readString(path, StandardCharsets.ISO_8859_1)
                    .replaceFirst("^[\\x80-\\xFF]+", "")
                    .replace("\0", "")
                    .lines()
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be read: " + e.getMessage(), e);
        }
    }
}
