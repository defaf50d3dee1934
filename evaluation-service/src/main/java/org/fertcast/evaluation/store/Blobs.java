package org.fertcast.evaluation.store;

import java.io.ByteArrayOutputStream;

/** The binary values of many rows as one parameter, {@code :bytes}. Each row holds its {@link Span} as {@code data}. */
final class Blobs {
    /** SQL for the value of a row of {@link Sql#rows} that has the column {@code data jsonb}. Null if it has no span. */
    static final String VALUE =
            "substring(cast(:bytes as bytea) from cast(data ->> 'start' as integer) for cast(data ->> 'length' as integer))";

    /** Counted from 1, as in SQL. */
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
