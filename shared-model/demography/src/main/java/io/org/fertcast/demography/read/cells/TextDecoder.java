package org.fertcast.demography.read.cells;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text in the encoding that its byte-order mark or zero bytes show, or else in the given code page or UTF-8.
 * Bytes that are invalid in that encoding are read as windows-1252. It also enforces the limits on the number and
 * length of lines.
 */
final class TextDecoder extends Reader {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private final InputStream in;
    private final String name;
    private final Budget budget;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 15).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 15).flip();
    private boolean drained;
    private boolean guessed;
    private int lines;
    private int lineLength;
    private char last;

    TextDecoder(InputStream in, @Nullable Charset codePage, String name, Budget budget) throws IOException {
        this.in = in;
        this.name = name;
        this.budget = budget;
        refill();
        decoder = charset(bytes, codePage).newDecoder();
    }

    boolean endsInMidLine() {
        return lineLength > 0;
    }

    int lines() {
        return lines;
    }

    boolean guessedEncoding() {
        return guessed;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!chars.hasRemaining() && !decode()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean decode() throws IOException {
        chars.clear();
        while (chars.remaining() > 2 && (bytes.hasRemaining() || !drained)) {
            CoderResult result = decoder.decode(bytes, chars, drained);
            if (result.isError() && chars.hasRemaining()) {
                guessed = true;
                chars.put(WESTERN.decode(ByteBuffer.wrap(new byte[] {bytes.get()})));
            } else if (result.isUnderflow()) {
                refill();
            }
        }
        chars.flip();
        countLines();
        return chars.hasRemaining();
    }

    private void countLines() {
        char[] text = chars.array();
        int end = chars.limit();
        for (int i = 0; i < end; i++) {
            int start = i;
            while (i < end && text[i] != '\n' && text[i] != '\r') {
                i++;
            }
            lineLength += i - start;
            if (lineLength > Limit.LINE_LENGTH.most()) {
                Limit.LINE_LENGTH.check(lineLength, name + ", line " + (lines + 1));
            }
            if (i < end) {
                lines += text[i] == '\n' && (i == 0 ? last : text[i - 1]) == '\r' ? 0 : 1;
                lineLength = 0;
            }
        }
        last = end == 0 ? last : text[end - 1];
        budget.check(Limit.ROWS, lines, name);
    }

    private void refill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int count = drained ? 0 : in.readNBytes(bytes.array(), bytes.position(), wanted);
        drained = count < wanted;
        bytes.position(bytes.position() + count).flip();
    }

    /**
     * Returns the encoding that a file's first bytes show, or else the code page or UTF-8. The buffer is advanced past
     * any byte-order mark.
     */
    static Charset charset(ByteBuffer start, @Nullable Charset codePage) {
        int mark = start.remaining() < 4 ? 0x20202020 : start.getInt(0);
        if (mark == 0xfffe0000 || mark == 0x0000feff) {
            start.position(4);
            return Charset.forName(mark == 0x0000feff ? "UTF-32BE" : "UTF-32LE");
        }
        if (mark >>> 8 == 0xefbbbf) {
            start.position(3);
            return StandardCharsets.UTF_8;
        }
        if (mark >>> 16 == 0xfffe || mark >>> 16 == 0xfeff) {
            start.position(2);
            return mark >>> 16 == 0xfeff ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        if (mark != 0 && ((mark & 0x00ff00ff) == 0 || (mark & 0xff00ff00) == 0)) {
            return (mark & 0x00ff00ff) == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        return codePage == null ? StandardCharsets.UTF_8 : codePage;
    }
}
