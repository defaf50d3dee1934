package org.fertcast.demography.read.cells;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.labels.Words;

/** Opens zips within the size limits, and verifies each entry against the size and checksum that it declares. */
final class Zips {
    private static final int END = 0x06054b50;
    private static final int END_64 = 0x06064b50;
    private static final int DIRECTORY_BYTES_PER_ENTRY = 1000;

    private Zips() {}

    static ZipFile open(Path path, String name, Budget budget) throws IOException {
        // ZipFile loads the whole directory, so its size is checked first.
        Limit.ENTRIES.check(directoryBytes(path) / DIRECTORY_BYTES_PER_ENTRY, name);
        ZipFile zip;
        try {
            zip = new ZipFile(path.toFile());
        } catch (ZipException notUtf8) {
            zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
        }
        try {
            budget.spend(Limit.ENTRIES, zip.size(), name);
            zip.stream().forEach(entry -> budget.spend(Limit.UNPACKED_BYTES, Math.max(0, entry.getSize()), name));
            return zip;
        } catch (BadInputException | IllegalArgumentException e) {
            zip.close();
            throw e instanceof BadInputException refusal
                    ? refusal
                    : new BadInputException(name + " cannot be read: its list of entries is damaged.", e);
        }
    }

    /** Returns the zip's entries that are files, sorted by name. Two entries with the same name are refused. */
    static List<ZipEntry> files(ZipFile zip, String name) {
        Map<String, ZipEntry> byName = new TreeMap<>();
        zip.stream().filter(entry -> !entry.isDirectory()).forEach(entry -> {
            if (byName.put(entry.getName(), entry) != null) {
                throw new BadInputException(name + " holds two entries named " + Words.quoted(entry.getName()) + ".");
            }
        });
        return List.copyOf(byName.values());
    }

    /**
     * Checks the sizes and checksums of an xlsx file's parts before the spreadsheet library opens it. The library
     * streams the sheets, but keeps the other XML parts in memory and trusts their declared sizes.
     */
    static void checkWorkbook(ZipFile zip, String name) throws IOException {
        List<ZipEntry> parts = files(zip, name);
        Limit.WORKBOOK_TEXT_BYTES.check(
                parts.stream()
                        .filter(part -> !part.getName().matches("xl/(worksheets|media)/[^/]*"))
                        .mapToLong(ZipEntry::getSize)
                        .sum(),
                name);
        for (ZipEntry part : parts) {
            try (InputStream in = checked(zip, part)) {
                if (!part.getName().startsWith("xl/media/")) {
                    SheetXmlLimits.check(in, name, part.getName().startsWith("xl/worksheets/"));
                }
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    static InputStream checked(ZipFile zip, ZipEntry entry) throws IOException {
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            private long size;

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                size += Math.max(0, count);
                if (size > entry.getSize()) {
                    throw new ZipException("an entry is larger than the zip says");
                }
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("an entry's checksum is wrong");
                }
                return count;
            }
        };
    }

    /** The size of the central directory, from the record that ends a zip (PKWARE's APPNOTE 4.3.14 and 4.3.16). */
    private static long directoryBytes(Path path) throws IOException {
        byte[] tail;
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            tail = new byte[(int) Math.min(file.length(), 66_000)];
            file.seek(file.length() - tail.length);
            file.readFully(tail);
        }
        ByteBuffer bytes = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = tail.length - 22; at >= 0; at--) {
            if (bytes.getInt(at) == END) {
                boolean zip64 = at >= 76 && bytes.getInt(at - 76) == END_64;
                return zip64 ? bytes.getLong(at - 36) : Integer.toUnsignedLong(bytes.getInt(at + 12));
            }
        }
        throw new ZipException("the zip has no end");
    }
}
