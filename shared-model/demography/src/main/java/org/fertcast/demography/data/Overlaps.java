package org.fertcast.demography.data;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Populations that contain others, so that a pool or an average counts each woman once. */
public final class Overlaps {
    private static final Map<String, List<String>> PARTS = Map.of(
            "DEUTNP", List.of("DEUTE", "DEUTW"),
            "GBR_NP", List.of("GBRTENW", "GBR_SCO", "GBR_NIR"));

    private Overlaps() {}

    /** Whether the population is a whole of which a part is also present. */
    public static boolean repeats(String code, Collection<String> present) {
        return PARTS.getOrDefault(code, List.of()).stream().anyMatch(present::contains);
    }

    /** Leaves out each whole of which a part is present. */
    public static List<Population> countedOnce(List<Population> populations) {
        Set<String> present = populations.stream().map(Population::code).collect(Collectors.toSet());
        return populations.stream()
                .filter(population -> !repeats(population.code(), present))
                .toList();
    }
}
