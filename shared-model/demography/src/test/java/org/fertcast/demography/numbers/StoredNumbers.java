package org.fertcast.demography.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Named outputs, compared with those that were recorded for the same version. */
final class StoredNumbers {
    private static final String FOLDER = "shared-model/demography/src/test/resources/numbers";

    /**
     * Relative, and below the ten digits that tables print. The numbers were recorded on x86-64; other processors differ
     * in the last bits of exp and log, which a search magnifies.
     */
    private static final double TOLERANCE = System.getProperty("os.arch").matches("amd64|x86_64") ? 1e-12 : 1e-5;

    private static final double FLOOR = 1e-15;

    private final Map<String, Double> values = new LinkedHashMap<>();

    void put(String name, double value) {
        values.put(name, value);
    }

    /** Compares with the file of that name. A file that does not exist is written, and none is ever overwritten. */
    void check(String name, String version) throws IOException {
        Path file = Path.of(System.getProperty("fertcast.root", "../.."), FOLDER, name + ".txt");
        if (Files.notExists(file)) {
            Files.createDirectories(file.getParent());
            Files.write(file, lines(), StandardOpenOption.CREATE_NEW);
            fail("This version had no stored numbers. They are now in %s: commit that file.", file);
        }
        Map<String, Double> stored = read(file);
        assertThat(stored).as(file.toString()).isNotEmpty();
        assertThat(differences(stored))
                .as("The numbers differ from %s. If that is meant, raise %s", file.getFileName(), version)
                .isEmpty();
    }

    private List<String> differences(Map<String, Double> stored) {
        return stored.entrySet().stream()
                .filter(entry ->
                        !values.containsKey(entry.getKey()) || !agree(entry.getValue(), values.get(entry.getKey())))
                .map(entry -> entry.getKey() + " was " + entry.getValue() + ", is " + values.get(entry.getKey()))
                .limit(5)
                .toList();
    }

    private static boolean agree(double stored, double now) {
        return Double.compare(stored, now) == 0 || Math.abs(stored - now) <= TOLERANCE * Math.abs(stored) + FLOOR;
    }

    private List<String> lines() {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + entry.getValue())
                .toList();
    }

    private static Map<String, Double> read(Path file) throws IOException {
        Map<String, Double> stored = new LinkedHashMap<>();
        for (String line : Files.readAllLines(file)) {
            String[] parts = line.split(" = ", 2);
            stored.put(parts[0], Double.valueOf(parts[1]));
        }
        return stored;
    }
}
