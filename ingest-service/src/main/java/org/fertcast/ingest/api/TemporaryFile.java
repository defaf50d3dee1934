package org.fertcast.ingest.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.fertcast.demography.read.Source;

/** Hands text or a request's body to a reader of files. */
final class TemporaryFile {
    private TemporaryFile() {}

    /** {@code name} stands for it in messages. The file is gone afterwards. */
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
