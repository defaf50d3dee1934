package org.fertcast.demography.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.read.mapping.MappingJson;
import org.fertcast.demography.read.mapping.MappingMatcher;

/**
 * Joins mappings, and chooses those that a dataset remembers. A mapping is a JSON text that states how to read the
 * tables that have a certain layout.
 */
public final class Mappings {

    private static final int MOST_REMEMBERED = 50;

    private Mappings() {}

    /**
     * Returns the mappings (statements of how to read a table) that a dataset should remember after an upload: the
     * newest for each layout, newest first.
     */
    public static List<String> remember(List<String> before, List<String> used) {
        Map<String, String> byLayout = new LinkedHashMap<>();
        Stream.concat(used.stream(), before.stream()).forEach(json -> byLayout.putIfAbsent(layout(json), json));
        return byLayout.values().stream().limit(MOST_REMEMBERED).toList();
    }

    /** Returns whether two mappings are for the same layout, so that a dataset remembers only the newer one. */
    public static boolean sameLayout(String one, String other) {
        return layout(one).equals(layout(other));
    }

    private static String layout(String json) {
        return MappingMatcher.layout(MappingJson.parse(json).get(0));
    }

    /**
     * Joins several mappings (statements of how to read a table) into the single JSON text that the option
     * {@link ReadOptions#MAPPING} takes.
     */
    public static String join(List<String> mappings) {
        return mappings.size() == 1
                ? mappings.get(0)
                : mappings.stream().collect(Collectors.joining(",\n", "[\n", "\n]"));
    }
}
