package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.Base64Variants;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.fertcast.demography.core.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * Holds {@link Parameters} in a lossless binary form, which JSON carries as base64. The format is a version byte (1),
 * then a zlib stream of big-endian fields: the count of texts and each name and text; the count of arrays and, for
 * each, its name, its count of rows and each row. A string is its length and UTF-8 bytes. A row is its length, the
 * width of its numbers (4 if all are exact as floats, else 8) and the IEEE 754 numbers.
 */
public final class Packed {
    private static final int VERSION = 1;
    private static final int LARGE = 128 << 10;

    private final byte[] bytes;

    public Packed(byte[] bytes) {
        this.bytes = bytes.clone();
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    /**
     * Decodes base64 with the JDK, which is many times as fast as Jackson. Jackson's decoder is the fallback, because
     * it also accepts line breaks.
     */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Packed ofBase64(String text) {
        try {
            return new Packed(Base64.getDecoder().decode(text));
        } catch (IllegalArgumentException notPlain) {
            return new Packed(Base64Variants.getDefaultVariant().decode(text));
        }
    }

    @JsonValue
    String base64() {
        return Base64.getEncoder().encodeToString(bytes);
    }

    public static Packed of(Parameters parameters) {
        return of(parameters, Deflater.BEST_SPEED);
    }

    /**
     * Packs parameters that are only sent, and never stored in this form. They are compressed only if they are large,
     * since compressing small ones costs more than sending them.
     */
    static Packed inTransit(Parameters parameters) {
        return of(parameters, parameters.bytes() < LARGE ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED);
    }

    private static Packed of(Parameters parameters, int level) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        packed.write(VERSION);
        Deflater deflater = new Deflater(level);
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(packed, deflater, 8192)))) {
            out.writeInt(parameters.texts().size());
            for (Map.Entry<String, String> text : parameters.texts().entrySet()) {
                writeString(out, text.getKey());
                writeString(out, text.getValue());
            }
            out.writeInt(parameters.arrayNames().size());
            for (String name : parameters.arrayNames()) {
                writeString(out, name);
                double[][] matrix = parameters.matrix(name);
                out.writeInt(matrix.length);
                for (double[] row : matrix) {
                    writeRow(out, row);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return new Packed(packed.toByteArray());
    }

    public Parameters unpack() {
        if (bytes.length == 0 || bytes[0] != VERSION) {
            throw new UnreadableEventException("The packed numbers are in no known format", null);
        }
        try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(bytes, 1, bytes.length - 1))) {
            ByteBuffer in = ByteBuffer.wrap(inflated.readAllBytes());
            Parameters.Builder parameters = Parameters.builder();
            for (int left = readCount(in); left > 0; left--) {
                parameters.put(readString(in), readString(in));
            }
            for (int left = readCount(in); left > 0; left--) {
                String name = readString(in);
                double[][] matrix = new double[readCount(in)][];
                Arrays.setAll(matrix, row -> readRow(in));
                parameters.put(name, matrix);
            }
            return parameters.build();
        } catch (IOException | java.nio.BufferUnderflowException e) {
            throw new UnreadableEventException("The packed numbers are damaged", e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Packed that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    private static void writeString(DataOutputStream out, String text) throws IOException {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(utf8.length);
        out.write(utf8);
    }

    private static void writeRow(DataOutputStream out, double[] row) throws IOException {
        boolean floats = true;
        for (double value : row) {
            floats &= Double.compare((float) value, value) == 0;
        }
        int width = floats ? Float.BYTES : Double.BYTES;
        ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES + 1 + row.length * width)
                .putInt(row.length)
                .put((byte) width);
        for (double value : row) {
            if (floats) {
                buffer.putFloat((float) value);
            } else {
                buffer.putDouble(value);
            }
        }
        out.write(buffer.array());
    }

    private static int readCount(ByteBuffer in) {
        int count = in.getInt();
        if (count < 0 || count > in.remaining()) {
            throw new java.nio.BufferUnderflowException();
        }
        return count;
    }

    private static String readString(ByteBuffer in) {
        byte[] utf8 = new byte[readCount(in)];
        in.get(utf8);
        return new String(utf8, StandardCharsets.UTF_8);
    }

    private static double[] readRow(ByteBuffer in) {
        double[] row = new double[readCount(in)];
        boolean floats = in.get() == Float.BYTES;
        for (int i = 0; i < row.length; i++) {
            row[i] = floats ? in.getFloat() : in.getDouble();
        }
        return row;
    }
}
