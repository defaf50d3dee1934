package org.fertcast.ingest.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.fertcast.demography.read.Source;

/** Copies a stream, such as a request's body, to a temporary file for code that can read only files. */
final class TemporaryFile {
    private TemporaryFile() {}

    /** Applies the reader to a temporary copy of the content, then deletes it. Messages call the file {@code name}. */
    static <T> T with(String name, InputStream content, Function<Source, T> reader) {
        try {
            Path file = Files.createTempFile("fertcast-", ".csv");
            try {
                try (OutputStream out = Files.newOutputStream(file)) {
                    content.transferTo(out);
                }
                return reader.apply(new Source(name, file));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
