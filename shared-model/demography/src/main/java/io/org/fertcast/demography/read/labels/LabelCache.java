package org.fertcast.demography.read.labels;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A bounded, thread-safe cache of parsed labels, since the same labels recur in many rows. */
final class LabelCache<T> {

    private static final int MOST = 20_000;

    private final Map<String, T> meanings = new ConcurrentHashMap<>();
    private final Function<String, T> parser;

    LabelCache(Function<String, T> parser) {
        this.parser = parser;
    }

    T get(String label) {
        T meaning = meanings.get(label);
        if (meaning == null) {
            meaning = parser.apply(label);
            if (meanings.size() >= MOST) {
                meanings.clear();
            }
            if (label.length() <= 250) {
                meanings.put(label, meaning);
            }
        }
        return meaning;
    }
}
