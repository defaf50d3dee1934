package org.fertcast.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fertcast.demography.core.BadInputException;

/** Writes a command's output file. */
final class OutputFile {
    /** The code that writes a file's contents to a stream. */
    @FunctionalInterface
    interface Contents {
        void write(OutputStream out) throws IOException;
    }

    private OutputFile() {}

    static void write(Path file, Contents contents) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            contents.write(out);
        } catch (FileSystemException e) {
            throw new BadInputException(
                    file + " cannot be written. Does its folder exist, and may you write there?", e);
        }
    }
}
