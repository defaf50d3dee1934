package org.fertcast.demography.data;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Internal;

/**
 * Recognises populations that contain other populations, so that an estimate or average over many populations counts
 * each woman once.
 */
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

    /** HFD's populations that are the sum of their {@link #PARTS}. */
    private static final List<String> SUMS = List.of("DEUTNP", "GBR_NP");

    /** Matches Eurostat's codes for unions of countries, such as EU27_2020. Every union contains {@link #MEMBERS}. */
    private static final Pattern UNION = Pattern.compile("(EU|EA|EEA)\\d\\d(_\\d{4})?");

    private static final List<String> MEMBERS = List.of("BE", "DE", "FR", "IT", "NL");

    /**
     * Matches the names of the aggregates of countries in the UN's World Population Prospects. It does not match the
     * country South Africa.
     */
    private static final Pattern UN_AGGREGATE = Pattern.compile(
            "(?i)World|Caribbean|Melanesia|Micronesia|Polynesia|South America|Australia.{1,5}New Zealand"
                    + "|Latin America.*|Oceania.*|No income group.*|.*(developed|developing|income) (regions|countries|states).*"
                    + "|(((Northern|Southern|Eastern|Western|Central|Middle|South-Eastern|South-Central|Sub-Saharan|and) )*"
                    + "(Africa|Asia|Europe|(?<= )America) ?){1,2}");

    private Overlaps() {}

    /** Returns whether the population is an aggregate of which some part is also among the codes {@code present}. */
    public static boolean repeats(String code, Collection<String> present) {
        if (isUnAggregate(code)) {
            return !present.stream().allMatch(Overlaps::isUnAggregate);
        }
        List<String> parts = UNION.matcher(code).matches() ? MEMBERS : PARTS.getOrDefault(code, List.of());
        return parts.stream().anyMatch(present::contains);
    }

    /** Returns the HFD populations that together make up this one; none for any other population. */
    @Internal
    public static List<String> partsOf(String code) {
        return SUMS.contains(code) ? PARTS.getOrDefault(code, List.of()) : List.of();
    }

    /** Returns the HFD population of which this one is a part. */
    @Internal
    public static Optional<String> wholeOf(String code) {
        return SUMS.stream().filter(whole -> partsOf(whole).contains(code)).findFirst();
    }

    /** Returns the populations without those aggregates of which some part is also in the list. */
    public static List<Population> countedOnce(List<Population> populations) {
        Set<String> present = populations.stream().map(Population::code).collect(Collectors.toSet());
        return populations.stream()
                .filter(population -> !repeats(population.code(), present))
                .toList();
    }

    private static boolean isUnAggregate(String code) {
        return UN_AGGREGATE.matcher(code).matches();
    }
}
