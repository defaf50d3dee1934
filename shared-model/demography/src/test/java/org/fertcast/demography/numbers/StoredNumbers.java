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

/** Collects named outputs, and compares them with the values recorded for the same algorithm version. */
final class StoredNumbers {
    private static final String FOLDER = "shared-model/demography/src/test/resources/numbers";

    /**
     * The relative tolerance. On x86-64, where the numbers were recorded, it is finer than the ten digits that tables
     * print. Other processors differ in the last bits of exp and log, which an optimiser magnifies.
     */
    private static final double TOLERANCE = System.getProperty("os.arch").matches("amd64|x86_64") ? 1e-12 : 1e-5;

    private static final double FLOOR = 1e-15;

    private final Map<String, Double> values = new LinkedHashMap<>();

    void put(String name, double value) {
        values.put(name, value);
    }

    /**
     * Compares the outputs that a test has added with the values recorded in the named file. A missing file is written
     * and fails the test, and no file is ever overwritten.
     */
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
