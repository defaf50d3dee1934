package org.fertcast.demography.read.cells;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The sheets of one input file, whose format is recognised from its first bytes. A text file has one sheet.
 *
 * @param whyNone the reason to give the user if there are no sheets
 */
public record Book(List<Sheet> sheets, String whyNone, Closeable resources) implements Closeable {

    private static final byte[] OLE2 = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};

    static Book of(List<Sheet> sheets) {
        return new Book(sheets, "it has no sheet", () -> {});
    }

    static Book none(String reason) {
        return new Book(List.of(), reason, () -> {});
    }

    /** Opens a file in any supported format. If {@code encoding} is null, the encoding of text is detected. */
    public static Book open(InputFile input, @Nullable Charset encoding, Budget budget) throws IOException {
        Path workbook = input.workbook();
        if (workbook != null) {
            return Xlsx.open(input, workbook, budget);
        }
        try (InputStream in = input.opener().open()) {
            if (Arrays.equals(in.readNBytes(OLE2.length), OLE2)) {
                return Xls.open(input, wholeFile(input), budget);
            }
        }
        TextFile text = new TextFile(input, encoding, budget);
        String start = text.start().stripLeading().toLowerCase(Locale.ROOT);
        if (start.isEmpty()) {
            return none("it is empty");
        }
        if (start.chars().limit(1000).filter(c -> c == 0).count() > 20) {
            return none("it is neither text nor a workbook");
        }
        if (start.contains("urn:schemas-microsoft-com:office:spreadsheet") && !start.contains("<html")) {
            return SpreadsheetXml.open(input, text.whole(), budget);
        }
        if (start.contains("<html")
                || start.contains("<!doctype")
                || start.matches("(?s)<(?:table|meta|div|style).*")) {
            return WebPage.open(input, text.whole(), budget);
        }
        if (start.startsWith("<?xml")) {
            return none("it is XML, but not a spreadsheet; download SDMX as CSV");
        }
        if (start.matches("(?s)(?:\\{\\s*[\"}]|\\[\\s*\\{).*")) {
            return JsonStat.open(input, text.whole(), budget);
        }
        return PcAxis.starts(start) ? PcAxis.open(input, text, budget) : of(List.of(text.sheet()));
    }

    @Override
    public void close() throws IOException {
        resources.close();
    }

    /** Reads a whole file into memory, within the size limit, for formats that cannot be read as a stream. */
    static byte[] wholeFile(InputFile input) throws IOException {
        try (InputStream in = input.opener().open()) {
            byte[] bytes = in.readNBytes((int) Limit.WHOLE_FILE_BYTES.most() + 1);
            Limit.WHOLE_FILE_BYTES.check(bytes.length, input.name());
            return bytes;
        }
    }

    interface Call<T> {
        T get() throws IOException;
    }

    /**
     * Runs a call to a spreadsheet library and reports any failure as a damaged workbook, since these libraries throw
     * arbitrary exceptions on malformed files.
     */
    static <T> T guarded(String name, Call<T> call) {
        try {
            return call.get();
        } catch (BadInputException pastALimit) {
            throw pastALimit;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(name + " cannot be read: the workbook is damaged.", e);
        }
    }
}
