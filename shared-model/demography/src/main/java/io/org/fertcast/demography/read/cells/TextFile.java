package org.fertcast.demography.read.cells;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of text, in the encoding that is given or detected. */
final class TextFile {

    private static final int HEAD_BYTES = 1 << 18;
    private static final int START_CHARS = 2000;
    private static final List<String> DELIMITERS = List.of("\t", ";", "|", ",", Dialect.BLANKS);

    private final InputFile input;
    private final Budget budget;
    private final @Nullable Charset given;
    private final @Nullable Charset detected;
    private final String head;

    TextFile(InputFile input, @Nullable Charset given, Budget budget) throws IOException {
        this.input = input;
        this.budget = budget;
        this.given = given;
        byte[] bytes;
        try (InputStream in = input.opener().open()) {
            bytes = in.readNBytes(HEAD_BYTES);
        }
        ByteBuffer start = ByteBuffer.wrap(bytes);
        Charset marked = TextDecoder.charset(start, StandardCharsets.US_ASCII);
        boolean unmarked = marked.equals(StandardCharsets.US_ASCII);
        detected = given == null && unmarked ? CodePages.of(bytes) : null;
        head = (unmarked ? StandardCharsets.ISO_8859_1 : marked).decode(start).toString();
    }

    /** Returns the start of the file, decoded well enough to recognise the format from its ASCII characters. */
    String start() {
        return head.substring(0, Math.min(head.length(), START_CHARS));
    }

    String whole() throws IOException {
        return whole(detected == null ? Charset.forName("windows-1252") : detected);
    }

    /**
     * Returns the file's whole text. The encoding {@code otherwise} is used only if none was given and the text is not
     * valid UTF-8. UTF-8 is trusted over an encoding that the file declares, since editors convert a file to UTF-8
     * without updating the declaration.
     */
    String whole(Charset otherwise) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Book.wholeFile(input));
        Charset charset = TextDecoder.charset(bytes, given);
        String text = charset.decode(bytes.duplicate()).toString();
        return given == null && charset.equals(StandardCharsets.UTF_8) && text.indexOf(0xfffd) >= 0
                ? otherwise.decode(bytes).toString()
                : text;
    }

    Sheet sheet() {
        List<String> delimiters = DELIMITERS.stream()
                .filter(delimiter -> head.contains(delimiter) || delimiter.equals(Dialect.BLANKS))
                .toList();
        return new Sheet(input, "", false, delimiters, this::open, null);
    }

    private Rows open(Dialect dialect) throws IOException {
        Charset chosen = dialect.encoding() == null ? given : dialect.encoding();
        TextDecoder text = decoder(chosen == null ? detected : chosen);
        Rows rows = dialect.delimiter().isEmpty() || dialect.delimiter().equals(Dialect.BLANKS)
                ? new BlankRows(text)
                : new DelimitedRows(text, dialect.delimiter().charAt(0), input.name());
        return new Rows() {
            @Override
            public @Nullable Line next() throws IOException {
                return rows.next();
            }

            @Override
            public boolean endsInMidLine() {
                return text.endsInMidLine();
            }

            @Override
            public String guessedEncoding() {
                return chosen == null && detected != null
                        ? detected.name()
                        : text.guessedEncoding() ? "windows-1252" : "";
            }

            @Override
            public long count() {
                return text.lines();
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }

    private TextDecoder decoder(@Nullable Charset codePage) throws IOException {
        InputStream in = input.opener().open();
        try {
            return new TextDecoder(in, codePage, input.name(), budget);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
