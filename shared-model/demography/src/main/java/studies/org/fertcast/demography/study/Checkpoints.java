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
 * The results of a study's slow steps, one small file each, so that an interrupted study can go on. A result is found by
 * the hash of all that it depends on, so a folder can serve any data and settings, and be deleted at any time.
 */
public final class Checkpoints {
    /** Keeps nothing. */
    public static final Checkpoints NONE = new Checkpoints(null);

    private static final String CHECKSUM = "checksum";

    private final @Nullable Path folder;

    private Checkpoints(@Nullable Path folder) {
        this.folder = folder;
    }

    /** The folder is made when it is first needed. */
    public static Checkpoints in(Path folder) {
        return new Checkpoints(folder);
    }

    /** Where the results are kept. */
    Optional<Path> folder() {
        return Optional.ofNullable(folder);
    }

    /** The saved result, or else a new one, which is saved. A damaged file counts as absent. */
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
            // Find out before the work, not after it, that it cannot be saved.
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
