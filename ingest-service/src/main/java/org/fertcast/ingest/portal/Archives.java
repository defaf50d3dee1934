package org.fertcast.ingest.portal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.fertcast.demography.read.Limits;
import org.fertcast.ingest.source.CheckFailed;

/** Unpacks a table that a portal sends as a zip or a gzip, so that its content can be checked. */
final class Archives {
    private static final byte[] ZIP = {'P', 'K'};
    private static final byte[] GZIP = {0x1f, (byte) 0x8b};

    private Archives() {}

    /** Unpacks a reply into {@code target} and returns that, or returns the reply itself if it is not packed. */
    static Path unpack(Path reply, Path target) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(reply)) {
            start = in.readNBytes(2);
        }
        if (!Arrays.equals(start, ZIP) && !Arrays.equals(start, GZIP)) {
            return reply;
        }
        try (InputStream in = Files.newInputStream(reply);
                OutputStream out = Files.newOutputStream(target)) {
            if (Arrays.equals(start, ZIP)) {
                unzip(in, out);
            } else {
                try (InputStream gzip = new GZIPInputStream(in)) {
                    copy(gzip, out);
                }
            }
            return target;
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new CheckFailed("The reply is an archive that is cut short or damaged.");
        }
    }

    private static void unzip(InputStream in, OutputStream out) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(in)) {
            if (zip.getNextEntry() == null) {
                throw new CheckFailed("The reply is a zip that is empty or cut short.");
            }
            copy(zip, out);
            if (zip.getNextEntry() != null) {
                throw new CheckFailed("The reply is a zip of several files, where one table is expected.");
            }
        }
    }

    private static void copy(InputStream in, OutputStream out) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            if (total > Limits.BYTES.most()) {
                throw new CheckFailed("The reply unpacks to more than " + (Limits.BYTES.most() >> 20) + " MB.");
            }
            out.write(buffer, 0, count);
        }
    }
}
