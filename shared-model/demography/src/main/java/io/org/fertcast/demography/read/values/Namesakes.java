package org.fertcast.demography.read.values;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fertcast.demography.read.mapping.Body;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;

/** Finds the names that several places of one table share. */
final class Namesakes {
    /** The search ends after this many names and times. Namesakes that come later are refused as duplicates. */
    private static final int MOST_REMEMBERED = 500_000;

    private Namesakes() {}

    /** Returns the names that have two parents at one time. A place that only moves to another parent is one place. */
    static Set<String> of(MappedTable table) {
        Mapping mapping = table.mapping();
        Column place = mapping.first(Role.POPULATION);
        Column parent = mapping.first(Role.PARENT);
        Column time = mapping.time();
        Set<String> names = new HashSet<>();
        if (place == null || parent == null) {
            return names;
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
        return names;
    }
}
