package org.fertcast.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.model.Schedules;
import org.fertcast.demography.read.ReadOptions;

/** A user's own standard, as the value of the setting {@code standard-rates}. */
final class StandardFile {
    private static final String HEADER = "age,rate";

    private StandardFile() {}

    /** Takes what {@code fertcast schedule} prints, or any data of one population, of which it takes the last year. */
    static String read(Path path, Messages messages) {
        Optional<String> printed = printed(path);
        if (printed.isPresent()) {
            return printed.get();
        }
        List<Population> populations =
                Input.read(List.of(path), ReadOptions.NONE, messages).populations();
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

    private static Optional<String> printed(Path path) {
        if (!Files.isRegularFile(path)) {
            return Optional.empty();
        }
        // Every byte is valid in this character set, so other files fail the header's test instead of the decoder's.
        try (BufferedReader lines = Files.newBufferedReader(path, StandardCharsets.ISO_8859_1)) {
            String header = Objects.requireNonNullElse(lines.readLine(), "").replaceAll("[^!#-~]", "");
            return header.equalsIgnoreCase(HEADER)
                    ? Optional.of(lines.lines().collect(Collectors.joining(" ")).replace("\"", ""))
                    : Optional.empty();
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be read: " + e.getMessage(), e);
        }
    }
}
