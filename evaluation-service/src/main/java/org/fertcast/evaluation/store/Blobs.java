package org.fertcast.evaluation.store;

import java.io.ByteArrayOutputStream;

/**
 * Joins the binary values of many rows into one SQL parameter, {@code :bytes}. Each row's field {@code data} holds the
 * {@link Span} of its own value.
 */
final class Blobs {
    /**
     * The SQL expression that cuts one row's binary value out of the parameter {@code :bytes}, which holds the values
     * of all rows end to end. The row's JSON column {@code data} gives the value's start and length. The expression
     * yields null if that column is null.
     */
    static final String VALUE =
            "substring(cast(:bytes as bytea) from cast(data ->> 'start' as integer) for cast(data ->> 'length' as integer))";

    /** The position of one value within the joined bytes. The start is counted from 1, as in SQL. */
    record Span(int start, int length) {}

    private final ByteArrayOutputStream all = new ByteArrayOutputStream();

    Span add(byte[] bytes) {
        Span span = new Span(all.size() + 1, bytes.length);
        all.writeBytes(bytes);
        return span;
    }

    Sql bind(Sql statement) {
        return statement.with("bytes", all.toByteArray());
    }
}
