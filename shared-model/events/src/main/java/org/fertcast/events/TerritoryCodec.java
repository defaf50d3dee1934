package org.fertcast.events;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Territory;

/**
 * Converts mergers, renames and breaks to and from named arrays. The places' codes are in the arrays' names, between
 * tabs, since a reader of Fertcast 2 takes every text in a hierarchy's event for a parent and passes over the arrays.
 */
final class TerritoryCodec {
    private static final String MERGER = "merger";
    private static final String RENAME = "rename";
    private static final String BREAK = "break";
    private static final String CHANGE = "change";

    private TerritoryCodec() {}

    static void putMergers(Map<String, String> mergers, Parameters.Builder out) {
        mergers.forEach((place, successor) -> out.put(name(MERGER, place, successor), 1));
    }

    static Map<String, String> mergers(Parameters in) {
        return pairs(in, MERGER);
    }

    static Parameters encode(Territory territory) {
        Parameters.Builder out = Parameters.builder();
        territory.renames().forEach((old, name) -> out.put(name(RENAME, old, name), 1));
        territory
                .breaks()
                .forEach((place, years) -> out.put(
                        name(BREAK, place),
                        years.stream().mapToDouble(Integer::doubleValue).toArray()));
        territory
                .changes()
                .forEach(change -> out.put(
                        name(CHANGE, change.kind().name(), change.place(), change.successor()),
                        new double[] {change.year(), change.found() ? 1 : 0}));
        return out.build();
    }

    static Territory territory(Parameters in) {
        return new Territory(
                pairs(in, RENAME),
                names(in, BREAK)
                        .collect(Collectors.toMap(
                                words -> words[1],
                                words -> Arrays.stream(in.vector(name(words)))
                                        .mapToObj(year -> (int) year)
                                        .toList())),
                names(in, CHANGE)
                        .map(words -> {
                            double[] values = in.vector(name(words));
                            return new Territory.Change(
                                    Territory.Kind.valueOf(words[1]),
                                    words[2],
                                    words[3],
                                    (int) values[0],
                                    values[1] == 1);
                        })
                        .toList());
    }

    private static Map<String, String> pairs(Parameters in, String kind) {
        return names(in, kind).collect(Collectors.toMap(words -> words[1], words -> words[2]));
    }

    private static Stream<String[]> names(Parameters in, String kind) {
        return in.arrayNames().stream().map(name -> name.split("\t", -1)).filter(words -> words[0].equals(kind));
    }

    private static String name(String... words) {
        return String.join("\t", words);
    }
}
