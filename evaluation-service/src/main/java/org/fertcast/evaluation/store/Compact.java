package org.fertcast.evaluation.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.events.Packed;

/**
 * Encodes {@link Parameters} for storing results and scores. The encoding is lossless and a quarter smaller than
 * {@link Packed}, which is also accepted on reading. The format is a version byte (2); two zlib streams, each preceded
 * by its length; and the bit stream of {@link Residuals}. The first zlib stream has the count of texts and each name
 * and text, then the count of arrays and, for each, its name, its count of rows and their lengths. The second has the
 * byte stream of {@link Residuals}.
 */
final class Compact {
    private static final byte VERSION = 2;

    private Compact() {}

    static byte[] of(Parameters parameters) {
        try {
            ByteArrayOutputStream layout = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(layout);
            out.writeInt(parameters.texts().size());
            for (Map.Entry<String, String> text : parameters.texts().entrySet()) {
                writeText(out, text.getKey());
                writeText(out, text.getValue());
            }
            out.writeInt(parameters.arrayNames().size());
            Residuals.Writer numbers = new Residuals.Writer();
            for (String name : parameters.arrayNames()) {
                double[][] matrix = parameters.matrix(name);
                writeText(out, name);
                out.writeInt(matrix.length);
                for (double[] row : matrix) {
                    out.writeInt(row.length);
                }
                numbers.write(matrix);
            }
            byte[] names = deflated(layout.toByteArray(), Deflater.DEFAULT_STRATEGY);
            byte[] sizes = deflated(numbers.bytes(), Deflater.HUFFMAN_ONLY);
            byte[] bits = numbers.bits();
            return ByteBuffer.allocate(1 + 2 * Integer.BYTES + names.length + sizes.length + bits.length)
                    .put(VERSION)
                    .putInt(names.length)
                    .put(names)
                    .putInt(sizes.length)
                    .put(sizes)
                    .put(bits)
                    .array();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Parameters read(byte[] stored) {
        if (stored.length == 0 || stored[0] != VERSION) {
            return new Packed(stored).unpack();
        }
        try {
            ByteBuffer parts = ByteBuffer.wrap(stored, 1, stored.length - 1);
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(inflated(parts)));
            Residuals.Reader numbers = new Residuals.Reader(inflated(parts), parts);
            Parameters.Builder parameters = Parameters.builder();
            for (int left = in.readInt(); left > 0; left--) {
                parameters.put(readText(in), readText(in));
            }
            for (int left = in.readInt(); left > 0; left--) {
                String name = readText(in);
                double[][] matrix = new double[in.readInt()][];
                for (int row = 0; row < matrix.length; row++) {
                    matrix[row] = new double[in.readInt()];
                }
                numbers.read(matrix);
                parameters.put(name, matrix);
            }
            return parameters.build();
        } catch (IOException e) {
            throw new UncheckedIOException("The stored numbers are damaged", e);
        }
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(utf8.length);
        out.write(utf8);
    }

    private static String readText(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
    }

    private static byte[] deflated(byte[] bytes, int strategy) throws IOException {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setStrategy(strategy);
        try (DeflaterOutputStream out = new DeflaterOutputStream(deflated, deflater, 2048)) {
            out.write(bytes);
        } finally {
            deflater.end();
        }
        return deflated.toByteArray();
    }

    private static byte[] inflated(ByteBuffer parts) throws IOException {
        byte[] part = new byte[parts.getInt()];
        parts.get(part);
        try (InflaterInputStream in = new InflaterInputStream(new ByteArrayInputStream(part))) {
            return in.readAllBytes();
        }
    }
}
