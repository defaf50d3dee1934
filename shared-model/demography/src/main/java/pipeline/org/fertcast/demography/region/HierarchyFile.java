package org.fertcast.demography.region;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.read.PlainTable;
import org.fertcast.demography.read.Source;

/**
 * Reads which regions lie within which, and which were merged, from a table with the column {@code population} and one
 * or both of {@code parent} and {@code merged_into}.
 */
public final class HierarchyFile {
    private static final String POPULATION = "population";
    private static final String PARENT = "parent";

    private static final String MERGED_INTO = "merged_into";

    /** What tables write for no successor. The marks for a missing number include letters that name places. */
    private static final Pattern NO_SUCCESSOR =
            Pattern.compile("(?i)[\\p{Pd}0.:…]+|#?n\\W?a\\.?|nan|null|no|none|false");

    private HierarchyFile() {}

    /**
     * Reads which region lies within which, and refuses a cycle or a population with two parents. A population whose
     * parent is empty is part of no larger region.
     */
    public static Hierarchy read(Source source) {
        Map<String, String> parents = new HashMap<>();
        Map<String, String> mergers = new HashMap<>();
        PlainTable table = table(source);
        refuseMisnamed(source, table, PARENT, "parent.*");
        refuseMisnamed(source, table, MERGED_INTO, "merge.*|successor.*");
        List<PlainTable.Row> rows = table.rows();
        Set<String> listed = rows.stream().map(row -> row.code(POPULATION)).collect(Collectors.toSet());
        for (var row : rows) {
            String part = row.code(POPULATION);
            String whole = row.code(PARENT);
            if (part.isEmpty() && !whole.isEmpty()) {
                throw row.refusal("A part of " + whole + " has no name.");
            }
            addMerger(row, listed, mergers);
            String earlier = parents.putIfAbsent(part, whole);
            if (earlier != null && !earlier.equals(whole)) {
                throw row.refusal(part + " is part of " + name(whole) + " here, and of " + name(earlier)
                        + " above. A population has one parent."
                        + " Name two places of one name as 'fertcast read' does, such as '"
                        + part + " (" + name(whole) + ")'.");
            }
        }
        parents.values().removeIf(String::isEmpty);
        if (parents.isEmpty() && mergers.isEmpty()) {
            throw new BadInputException(source.name() + " names no population with a parent or a successor.");
        }
        return new Hierarchy(parents, mergers);
    }

    private static PlainTable table(Source source) {
        try {
            return PlainTable.read(source, POPULATION, PARENT);
        } catch (BadInputException noParents) {
            try {
                return PlainTable.read(source, POPULATION, MERGED_INTO);
            } catch (BadInputException noMergers) {
                throw noParents;
            }
        }
    }

    /** Refuses a table that lacks a column but has one with a similar name, which would be ignored. */
    private static void refuseMisnamed(Source source, PlainTable table, String column, String similar) {
        for (String name : table.columns()) {
            if (!table.has(column) && name.matches(similar)) {
                throw new BadInputException(source.name() + ": the column '" + name + "' would not be read. Name it "
                        + column + ", or remove it.");
            }
        }
    }

    /** Adds a row's merger. A mark for a missing value, such as R's NA, is a successor only if it has a row itself. */
    private static void addMerger(PlainTable.Row row, Set<String> listed, Map<String, String> mergers) {
        String place = row.code(POPULATION);
        String successor = row.code(MERGED_INTO);
        if (successor.isEmpty()
                || (!listed.contains(successor)
                        && NO_SUCCESSOR.matcher(successor).matches())) {
            return;
        }
        if (place.isEmpty()) {
            throw row.refusal("A place that was merged into " + successor + " has no name.");
        }
        String earlier = mergers.putIfAbsent(place, successor);
        if (earlier != null && !earlier.equals(successor)) {
            throw row.refusal(place + " is merged into " + successor + " here, and into " + earlier
                    + " above. For a place that was split, name no successor, and give --break " + place + ":YEAR.");
        }
    }

    private static String name(String whole) {
        return whole.isEmpty() ? "nothing" : whole;
    }
}
