package org.fertcast.demography.core;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * Builds an id from content: the first 128 bits of the SHA-256 hash of the added values, with each text and array
 * preceded by its length. Stored ids depend on this byte layout.
 */
public final class Digest {
    private final MessageDigest sha;

    public Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    public Digest add(long value) {
        sha.update(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
        return this;
    }

    public Digest add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        add(bytes.length);
        sha.update(bytes);
        return this;
    }

    /** Adds an array to the hash. All NaNs hash alike, and so do 0.0 and -0.0. */
    public Digest add(double[] values) {
        add(values.length);
        ByteBuffer buffer = ByteBuffer.allocate(values.length * Long.BYTES);
        for (double value : values) {
            buffer.putLong(Double.doubleToLongBits(value + 0.0));
        }
        sha.update(buffer.array());
        return this;
    }

    public String hex() {
        return HexFormat.of().formatHex(sha.digest(), 0, 16);
    }

    /** Returns the first 64 bits of the hash, as a seed for a random number generator. */
    public long seed() {
        return ByteBuffer.wrap(sha.digest()).getLong();
    }
}
