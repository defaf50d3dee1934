package org.fertcast.demography.read.values;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.mapping.Body;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;

/**
 * The names that several places of one table share.
 *
 * @param shared the names that have two parents at one time. A place that only moves to another parent is one place.
 * @param totals those of them that are words for a total
 * @param all all the names in the column of places, if the table has parents
 */
record Namesakes(Set<String> shared, Set<String> totals, Set<String> all) {
    /** The search ends after this many names and times. Namesakes that come later are refused as duplicates. */
    private static final int MOST_REMEMBERED = 500_000;

    static Namesakes of(MappedTable table) {
        Mapping mapping = table.mapping();
        Column place = mapping.first(Role.POPULATION);
        Column parent = mapping.first(Role.PARENT);
        Column time = mapping.time();
        Set<String> names = new HashSet<>();
        if (place == null || parent == null) {
            return new Namesakes(Set.of(), Set.of(), Set.of());
        }
        Body body = new Body(table);
        Map<List<String>, String> parents = new HashMap<>();
        table.sheet().scan(mapping.dialect, mapping.lastHeaderRow(), line -> {
            if (body.accept(line) == Body.Kind.DATA) {
                String earlier = parents.putIfAbsent(
                        List.of(body.cell(place), time == null ? "" : body.cell(time)), body.cell(parent));
                if (earlier != null && !earlier.equals(body.cell(parent))) {
                    names.add(body.cell(place));
                }
            }
            return parents.size() < MOST_REMEMBERED;
        });
        return new Namesakes(
                names,
                names.stream()
                        .filter(name -> Vocabulary.isJust(name, Term.TOTAL))
                        .collect(Collectors.toSet()),
                parents.keySet().stream().map(key -> key.get(0)).collect(Collectors.toSet()));
    }

    /** Qualifies a shared name. A region's row of totals is the region, unless a town has the region's name. */
    String qualified(String name, String parent) {
        return totals.contains(name) && !all.contains(parent) ? parent : name + " (" + parent + ")";
    }
}
