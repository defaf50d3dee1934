package org.fertcast.demography.data;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;

/**
 * What is known of changes in the places' names and borders. The user states renames and breaks here, and mergers in
 * the {@link Hierarchy}. Completing a release carries out the renames and mergers, and leaves their record in
 * {@code changes}.
 *
 * @param renames the new code of each old one
 * @param breaks by place, the first year of each new territory. An empty list says that the place's territory never
 *     changed, so that no change is looked for.
 * @param changes the places that were renamed, merged, dissolved or founded
 */
public record Territory(Map<String, String> renames, Map<String, List<Integer>> breaks, List<Change> changes) {
    public static final Territory NONE = new Territory(Map.of(), Map.of());

    /** What became of a place. The names are stored, so never change one. */
    public enum Kind {
        /** It goes on under another code. */
        RENAMED,
        /** It became part of a successor that is new. */
        MERGED,
        /** It became part of a successor that existed before. */
        ABSORBED,
        /** It ended without a single successor. */
        DISSOLVED,
        /** It began without a predecessor whose history it could take. */
        FOUNDED
    }

    /**
     * One place's change.
     *
     * @param successor the code under which the place's data go on; empty for a dissolved or founded place
     * @param year the first year after the change; 0 for a rename
     * @param found whether the change was found in the data, and not stated by the user
     */
    public record Change(Kind kind, String place, String successor, int year, boolean found) {}

    public Territory {
        renames = Collections.unmodifiableMap(new TreeMap<>(renames));
        Map<String, List<Integer>> sorted = new TreeMap<>();
        breaks.forEach((place, years) ->
                sorted.put(place, years.stream().distinct().sorted().toList()));
        breaks = Collections.unmodifiableMap(sorted);
        changes = changes.stream()
                .sorted(Comparator.comparingInt(Change::year)
                        .thenComparing(Change::place)
                        .thenComparing(Change::kind))
                .toList();
    }

    /** Holds what a user states. */
    public Territory(Map<String, String> renames, Map<String, List<Integer>> breaks) {
        this(renames, breaks, List.of());
    }

    public boolean isEmpty() {
        return renames.isEmpty() && breaks.isEmpty() && changes.isEmpty();
    }

    public List<Integer> breaksOf(String place) {
        return breaks.getOrDefault(place, List.of());
    }

    /** Returns whether the user has said that a place's territory never changed. */
    public boolean isFixed(String place) {
        return breaks.containsKey(place) && breaksOf(place).isEmpty();
    }

    /** Returns the rename or merger that took a code out of the data; empty if there was none. */
    public Optional<Change> succession(String place) {
        return changes.stream()
                .filter(change ->
                        change.place().equals(place) && !change.successor().isEmpty())
                .findFirst();
    }

    /** Returns a place's last code after the renames that are stated or carried out. */
    public String nameOf(String place) {
        String name = place;
        // The count of steps ends a cycle, which completing the release refuses.
        for (int step = 0; step < renames.size() && renames.containsKey(name); step++) {
            name = renames.getOrDefault(name, name);
        }
        return succession(name)
                .filter(change -> change.kind() == Kind.RENAMED)
                .map(Change::successor)
                .orElse(name);
    }

    /**
     * Returns these statements with later ones added. A rename of a place to itself removes its rename, and a place's
     * empty list of breaks replaces the earlier ones.
     */
    public Territory updatedWith(Territory later) {
        Map<String, String> names = new TreeMap<>(renames);
        names.putAll(later.renames);
        names.entrySet().removeIf(name -> name.getKey().equals(name.getValue()) && renames.containsKey(name.getKey()));
        Territory named = new Territory(names, Map.of());
        Map<String, List<Integer>> years = new TreeMap<>(breaks);
        later.breaks.forEach((place, given) -> {
            years.entrySet()
                    .removeIf(earlier -> (given.isEmpty() || earlier.getValue().isEmpty())
                            && named.nameOf(earlier.getKey()).equals(named.nameOf(place)));
            years.merge(
                    place,
                    given,
                    (some, more) -> Stream.concat(some.stream(), more.stream()).toList());
        });
        return new Territory(names, years);
    }

    /** Returns the code that holds a place's data after all its renames and mergers. */
    public String heirOf(String place) {
        return succession(place).map(change -> heirOf(change.successor())).orElse(place);
    }

    /** Returns a sentence that says where the data of a renamed or merged place are now; empty for any other code. */
    public Optional<String> whereIs(String place) {
        return succession(place)
                .map(change -> place
                        + (change.kind() == Kind.RENAMED
                                ? " was renamed to " + change.successor()
                                : " was merged into " + change.successor() + " in " + change.year())
                        + ". Ask for " + heirOf(place) + ", which holds its history.");
    }

    public Digest addTo(Digest digest) {
        digest.add(renames.size()).add(breaks.size()).add(changes.size());
        renames.forEach((old, name) -> digest.add(old).add(name));
        breaks.forEach((place, years) -> digest.add(place).add(years.toString()));
        changes.forEach(change -> digest.add(change.kind().name())
                .add(change.place())
                .add(change.successor())
                .add(change.year())
                .add(change.found() ? 1 : 0));
        return digest;
    }
}
