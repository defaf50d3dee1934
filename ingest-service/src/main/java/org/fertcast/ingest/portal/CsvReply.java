package org.fertcast.ingest.portal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.fertcast.ingest.source.CheckFailed;
import org.fertcast.ingest.source.WebSession.Page;

/** A reply that should be CSV with one line of headers. */
record CsvReply(Path file, char separator, List<String> header) {
    /** Maps each byte to one character, so that rows are copied unchanged whatever their real encoding. */
    static final Charset BYTES = StandardCharsets.ISO_8859_1;

    private static final String BYTE_ORDER_MARK = new String("\uFEFF".getBytes(StandardCharsets.UTF_8), BYTES);
    private static final int LONGEST_HEADER = 100_000;

    /** Reads the header of a reply's data. It is empty if the first line is not CSV. */
    static CsvReply of(Page reply, Path data) throws IOException {
        char[] start = new char[LONGEST_HEADER];
        String text;
        try (BufferedReader in = open(data)) {
            text = new String(start, 0, Math.max(0, in.read(start)));
        }
        // SDMX-CSV defines the separator as the character after the first header, which may end in brackets.
        String rest = text.replaceFirst("^\"?\\w*(\\[.\\])?\"?", "");
        char separator = !rest.isEmpty() && ";\t|".indexOf(rest.charAt(0)) >= 0 ? rest.charAt(0) : ',';
        List<String> header;
        try (CsvReader<CsvRecord> line = CsvReader.builder()
                .fieldSeparator(separator)
                .ofCsvRecord(text.lines().findFirst().orElse(""))) {
            header = line.stream().findFirst().map(CsvRecord::getFields).orElse(List.of());
        } catch (CsvParseException e) {
            header = List.of();
        }
        if (data.equals(reply.body()) && header.size() > 1) {
            requireEnd(reply);
        }
        return new CsvReply(data, separator, header);
    }

    /** Returns the position of the column with the given code, which a label may follow after a colon, or else -1. */
    int column(String code) {
        return header.stream().map(name -> name.split(":", 2)[0]).toList().indexOf(code);
    }

    /** Passes on each row after the header, and returns their number. A row of another length is a failure. */
    long forEachRow(Consumer<List<String>> action) throws IOException {
        long count = 0;
        try (CsvReader<CsvRecord> csv =
                CsvReader.builder().fieldSeparator(separator).ofCsvRecord(open(file))) {
            Iterator<CsvRecord> rows = csv.iterator();
            rows.next();
            for (; rows.hasNext(); count++) {
                action.accept(rows.next().getFields());
            }
        } catch (CsvParseException e) {
            throw new CheckFailed("The reply is cut short or damaged after " + count + " rows.");
        }
        return count;
    }

    /** Where HTTP does not mark the end of a reply, only a final line break shows that its last number is whole. */
    private static void requireEnd(Page reply) throws IOException {
        if (Connection.marksEnd(reply)) {
            return;
        }
        try (RandomAccessFile in = new RandomAccessFile(reply.body().toFile(), "r")) {
            in.seek(in.length() - 1);
            if (in.read() != '\n') {
                throw new CheckFailed("The reply is cut short in the middle of a line.");
            }
        }
    }

    private static BufferedReader open(Path file) throws IOException {
        BufferedReader in = Files.newBufferedReader(file, BYTES);
        char[] start = new char[BYTE_ORDER_MARK.length()];
        in.mark(start.length);
        if (in.read(start) < start.length || !BYTE_ORDER_MARK.equals(new String(start))) {
            in.reset();
        }
        return in;
    }
}
