package org.fertcast.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Locale;

/**
 * Standard output that throws an unchecked exception when a write fails. A PrintWriter swallows checked exceptions, so
 * a full disk would otherwise go unnoticed.
 */
final class StandardOutput extends OutputStream {
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);

    /**
     * Tells whether a write failed because the pipe was closed, as by {@code head}. Only the error's message says so.
     */
    static boolean isClosedPipe(Exception error) {
        return error instanceof Failure
                && String.valueOf(error.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw new Failure(e);
        }
    }

    private static final class Failure extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        Failure(IOException cause) {
            super("The output cannot be written: " + cause.getMessage(), cause);
        }
    }
}
