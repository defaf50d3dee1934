package org.fertcast.demography.data;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Populations that contain others, so that a pool or an average counts each woman once. */
public final class Overlaps {
    private static final Map<String, List<String>> PARTS = Map.of(
            "DEUTNP",
            List.of("DEUTE", "DEUTW"),
            "GBR_NP",
            List.of("GBRTENW", "GBR_SCO", "GBR_NIR"),
            "DE_TOT",
            List.of("DE"),
            "FR",
            List.of("FX"),
            "EFTA",
            List.of("CH", "NO"));

    /** Eurostat's unions of countries, such as EU27_2020. Each holds these founding members. */
    private static final Pattern UNION = Pattern.compile("(EU|EA|EEA)\\d\\d(_\\d{4})?");

    private static final List<String> MEMBERS = List.of("BE", "DE", "FR", "IT", "NL");

    private Overlaps() {}

    /** Whether the population is a whole of which a part is also present. */
    public static boolean repeats(String code, Collection<String> present) {
        List<String> parts = UNION.matcher(code).matches() ? MEMBERS : PARTS.getOrDefault(code, List.of());
        return parts.stream().anyMatch(present::contains);
    }

    /** Leaves out each whole of which a part is present. */
    public static List<Population> countedOnce(List<Population> populations) {
        Set<String> present = populations.stream().map(Population::code).collect(Collectors.toSet());
        return populations.stream()
                .filter(population -> !repeats(population.code(), present))
                .toList();
    }
}
