package org.fertcast.demography.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.jspecify.annotations.Nullable;

/**
 * Saves the results of a study's slow steps, one small file each, so that an interrupted study can resume. A result is
 * keyed by the hash of all that it depends on. So one folder can serve any data and settings, and can be deleted at any
 * time.
 */
public final class Checkpoints {
    /** Checkpoints that save nothing, so that every step is computed afresh. */
    public static final Checkpoints NONE = new Checkpoints(null);

    private static final String CHECKSUM = "checksum";

    private final @Nullable Path folder;

    private Checkpoints(@Nullable Path folder) {
        this.folder = folder;
    }

    /**
     * Returns a store that saves the results of a study's slow steps in the folder, which is created when it is first
     * needed.
     */
    public static Checkpoints in(Path folder) {
        return new Checkpoints(folder);
    }

    /** Returns the folder in which results are saved, or empty if they are not saved. */
    Optional<Path> folder() {
        return Optional.ofNullable(folder);
    }

    /** Returns the saved result with this id, or else computes and saves it. A damaged file counts as absent. */
    Map<String, String> get(String id, Supplier<Map<String, String>> work) {
        if (folder == null) {
            return work.get();
        }
        Path file = folder.resolve(id + ".properties");
        try {
            Map<String, String> saved = read(file);
            String checksum = saved.remove(CHECKSUM);
            if (checksum(saved).equals(checksum)) {
                return saved;
            }
            // Check that the folder is writable before the slow computation, and not after it.
            Files.delete(Files.createTempFile(Files.createDirectories(folder), id, ".part"));
            Map<String, String> result = work.get();
            Path part = Files.createTempFile(Files.createDirectories(folder), id, ".part");
            write(part, result);
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
            return result;
        } catch (IOException e) {
            throw new BadInputException("The study's results cannot be kept in " + folder + " (" + e
                    + "). Choose another folder with --checkpoints.");
        }
    }

    private static Map<String, String> read(Path file) throws IOException {
        Properties properties = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            properties.load(in);
        } catch (NoSuchFileException | IllegalArgumentException e) {
            return new TreeMap<>();
        }
        Map<String, String> values = new TreeMap<>();
        properties.stringPropertyNames().forEach(name -> values.put(name, properties.getProperty(name)));
        return values;
    }

    private static void write(Path file, Map<String, String> values) throws IOException {
        Properties properties = new Properties();
        values.forEach(properties::setProperty);
        properties.setProperty(CHECKSUM, checksum(values));
        try (OutputStream out = Files.newOutputStream(file)) {
            properties.store(out, null);
        }
    }

    private static String checksum(Map<String, String> values) {
        Digest digest = new Digest();
        new TreeMap<>(values).forEach((name, value) -> digest.add(name).add(value));
        return digest.hex();
    }
}
