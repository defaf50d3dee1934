package org.fertcast.demography.region;

import java.util.HashMap;
import java.util.Map;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.read.PlainTable;
import org.fertcast.demography.read.Source;

/** Reads which regions lie within which, from a table with the columns {@code population} and {@code parent}. */
public final class HierarchyFile {
    private static final String POPULATION = "population";
    private static final String PARENT = "parent";

    private HierarchyFile() {}

    /**
     * Reads which region lies within which, and refuses a cycle or a population with two parents. A population whose
     * parent is empty is part of no larger region.
     */
    public static Hierarchy read(Source source) {
        Map<String, String> parents = new HashMap<>();
        for (var row : PlainTable.read(source, POPULATION, PARENT).rows()) {
            String part = row.code(POPULATION);
            String whole = row.code(PARENT);
            if (part.isEmpty() && !whole.isEmpty()) {
                throw row.refusal("A part of " + whole + " has no name.");
            }
            String earlier = parents.putIfAbsent(part, whole);
            if (earlier != null && !earlier.equals(whole)) {
                throw row.refusal(part + " is part of " + name(whole) + " here, and of " + name(earlier)
                        + " above. A population has one parent.");
            }
        }
        parents.values().removeIf(String::isEmpty);
        if (parents.isEmpty()) {
            throw new BadInputException(source.name() + " names no population with a parent.");
        }
        return new Hierarchy(parents);
    }

    private static String name(String whole) {
        return whole.isEmpty() ? "nothing" : whole;
    }
}
