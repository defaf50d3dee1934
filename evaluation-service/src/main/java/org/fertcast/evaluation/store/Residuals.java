package org.fertcast.evaluation.store;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Compresses a matrix without loss by predictive coding: each number is stored as its residual from a prediction
 * ("guess") made from its neighbours, which is short where the values are smooth. A residual is the zigzag-encoded
 * difference of the IEEE 754 bit patterns, with the sign bit moved last. Its bit length goes into a byte stream, and
 * its bits after the leading 1 into a bit stream. A matrix starts with one byte: twice the number of its predictor,
 * plus 1 if all its values are exact as floats.
 */
final class Residuals {
    /**
     * The number of formulas to choose from for predicting a matrix entry from its neighbours. They are numbered as in
     * {@link #guess}.
     */
    private static final int GUESSES = 7;

    private static final int GUESSES_IN_A_ROW = 3;

    /**
     * To choose the formula that best predicts a matrix's entries from their neighbours, only one entry in this many of
     * each row is tried.
     */
    private static final int STRIDE = 5;

    private Residuals() {}

    /**
     * Predicts an entry of the matrix from the entries before it. Kinds 0 to 2 extrapolate a constant, a line or a
     * parabola along the row, kinds 3 to 5 do so down the column, and kind 6 fits a plane to three neighbours.
     */
    private static double guess(int kind, double[][] matrix, int r, int c) {
        double[] row = matrix[r];
        int above = 0;
        while (kind >= GUESSES_IN_A_ROW && above < Math.min(r, 3) && matrix[r - 1 - above].length > c) {
            above++;
        }
        if (above == 0) {
            return switch (Math.min(c, kind < GUESSES_IN_A_ROW ? kind + 1 : 2)) {
                case 0 -> r > 0 && matrix[r - 1].length > 0 ? matrix[r - 1][0] : 0;
                case 1 -> row[c - 1];
                case 2 -> 2 * row[c - 1] - row[c - 2];
                default -> 3 * (row[c - 1] - row[c - 2]) + row[c - 3];
            };
        }
        double[] up = matrix[r - 1];
        if (kind == GUESSES - 1) {
            return c == 0 ? up[0] : row[c - 1] + up[c] - up[c - 1];
        }
        return switch (Math.min(above, kind - GUESSES_IN_A_ROW + 1)) {
            case 1 -> up[c];
            case 2 -> 2 * up[c] - matrix[r - 2][c];
            default -> 3 * (up[c] - matrix[r - 2][c]) + matrix[r - 3][c];
        };
    }

    /**
     * Returns a number's bit pattern with the sign bit moved last. All NaNs get the same pattern, so that a prediction
     * gives the same bits on every processor.
     */
    private static long key(double value, boolean floats) {
        return floats
                ? Integer.toUnsignedLong(Integer.rotateLeft(Float.floatToIntBits((float) value), 1))
                : Long.rotateLeft(Double.doubleToLongBits(value), 1);
    }

    private static double value(long key, boolean floats) {
        return floats
                ? Float.intBitsToFloat(Integer.rotateRight((int) key, 1))
                : Double.longBitsToDouble(Long.rotateRight(key, 1));
    }

    private static long distance(int kind, double[][] matrix, int r, int c, boolean floats) {
        long difference = key(matrix[r][c], floats) - key(guess(kind, matrix, r, c), floats);
        return (difference << 1) ^ (difference >> 63);
    }

    private static int length(long distance) {
        return Long.SIZE - Long.numberOfLeadingZeros(distance);
    }

    /** Encodes a sequence of matrices into one byte stream and one bit stream. */
    static final class Writer {
        private byte[] bytes = new byte[2048];
        private long[] words = new long[1024];
        private int byteCount;
        private long bitCount;

        void write(double[][] matrix) {
            boolean floats = true;
            for (double[] row : matrix) {
                for (double value : row) {
                    floats &= Double.compare((float) value, value) == 0;
                }
            }
            int kind = bestGuess(matrix, floats);
            put(2 * kind + (floats ? 1 : 0));
            for (int r = 0; r < matrix.length; r++) {
                for (int c = 0; c < matrix[r].length; c++) {
                    long distance = distance(kind, matrix, r, c, floats);
                    put(length(distance));
                    putBits(distance - Long.highestOneBit(distance), Math.max(0, length(distance) - 1));
                }
            }
        }

        byte[] bytes() {
            return Arrays.copyOf(bytes, byteCount);
        }

        /** Returns the bit stream as 64-bit words, each filled from its lowest bit. */
        byte[] bits() {
            int count = (int) ((bitCount + Long.SIZE - 1) / Long.SIZE);
            ByteBuffer buffer = ByteBuffer.allocate(count * Long.BYTES);
            buffer.asLongBuffer().put(words, 0, count);
            return buffer.array();
        }

        private static int bestGuess(double[][] matrix, boolean floats) {
            int best = 0;
            long least = Long.MAX_VALUE;
            for (int kind = 0; kind < (matrix.length > 1 ? GUESSES : GUESSES_IN_A_ROW); kind++) {
                long total = 0;
                for (int r = 0; r < matrix.length; r++) {
                    for (int c = r % STRIDE; c < matrix[r].length; c += STRIDE) {
                        total += length(distance(kind, matrix, r, c, floats));
                    }
                }
                if (total < least) {
                    least = total;
                    best = kind;
                }
            }
            return best;
        }

        private void put(int value) {
            if (byteCount == bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * byteCount);
            }
            bytes[byteCount++] = (byte) value;
        }

        private void putBits(long value, int count) {
            int word = (int) (bitCount / Long.SIZE);
            int used = (int) (bitCount % Long.SIZE);
            if (word + 1 >= words.length) {
                words = Arrays.copyOf(words, 2 * words.length);
            }
            words[word] |= value << used;
            if (used + count > Long.SIZE) {
                words[word + 1] = value >>> (Long.SIZE - used);
            }
            bitCount += count;
        }
    }

    /** Decodes the matrices in the order in which they were written. */
    static final class Reader {
        private final ByteBuffer bytes;
        private final ByteBuffer bits;
        private long word;
        private int left;

        Reader(byte[] bytes, ByteBuffer bits) {
            this.bytes = ByteBuffer.wrap(bytes);
            this.bits = bits;
        }

        /** Decodes the next matrix into the given array, which must have the shape of the matrix that was written. */
        void read(double[][] matrix) {
            int head = bytes.get();
            boolean floats = head % 2 == 1;
            for (int r = 0; r < matrix.length; r++) {
                for (int c = 0; c < matrix[r].length; c++) {
                    int length = bytes.get();
                    long distance = length == 0 ? 0 : (1L << (length - 1)) | take(length - 1);
                    long difference = (distance >>> 1) ^ -(distance & 1);
                    matrix[r][c] = value(key(guess(head / 2, matrix, r, c), floats) + difference, floats);
                }
            }
        }

        /** Reads the next {@code count} bits, at most 63, from the bit stream. */
        private long take(int count) {
            long value = word;
            if (count <= left) {
                word >>>= count;
                left -= count;
            } else {
                long next = bits.getLong();
                value |= next << left;
                word = next >>> (count - left);
                left += Long.SIZE - count;
            }
            return value & ((1L << count) - 1);
        }
    }
}
