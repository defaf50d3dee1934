package org.fertcast.support.db;

import java.util.List;
import java.util.stream.IntStream;

/** Splits a list that is too long for one SQL statement or one event. */
public final class Batches {
    private Batches() {}

    /** Splits the list into consecutive sublists of at most {@code size} items, which are views of the list. */
    public static <T> List<List<T>> of(List<T> items, int size) {
        return IntStream.iterate(0, start -> start < items.size(), start -> start + size)
                .mapToObj(start -> items.subList(start, Math.min(start + size, items.size())))
                .toList();
    }
}
