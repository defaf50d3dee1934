package org.fertcast.support.db;

import java.util.List;
import java.util.stream.IntStream;

/** Cuts a list that is too long for one statement or event. */
public final class Batches {
    private Batches() {}

    /** Views of at most {@code size} items each, in order. */
    public static <T> List<List<T>> of(List<T> items, int size) {
        return IntStream.iterate(0, start -> start < items.size(), start -> start + size)
                .mapToObj(start -> items.subList(start, Math.min(start + size, items.size())))
                .toList();
    }
}
