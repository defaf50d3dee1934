package org.fertcast.demography.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.jspecify.annotations.Nullable;

/** Which populations are parts of which. A whole is the sum of its parts. */
public final class Hierarchy {
    public static final Hierarchy NONE = new Hierarchy(Map.of());

    private final Map<String, String> parents;
    private final Map<String, List<String>> parts;
    private final Map<String, String> mergers;

    /** Builds a hierarchy from a map of each subregion's code to its parent region's code. A cycle is refused. */
    public Hierarchy(Map<String, String> parents) {
        this(parents, Map.of());
    }

    /** Builds a hierarchy that also names, for each place that was merged into another, the code of its successor. */
    public Hierarchy(Map<String, String> parents, Map<String, String> mergers) {
        this.mergers = Collections.unmodifiableMap(new TreeMap<>(mergers));
        this.parents = Collections.unmodifiableMap(new TreeMap<>(parents));
        this.parents.keySet().forEach(this::ancestors);
        parts = this.parents.keySet().stream()
                .collect(Collectors.groupingBy(this.parents::get, TreeMap::new, Collectors.toUnmodifiableList()));
    }

    /** Returns a two-level hierarchy in which all the other populations are subregions of the region {@code whole}. */
    public static Hierarchy of(String whole, Collection<String> populations) {
        return new Hierarchy(populations.stream()
                .filter(code -> !code.equals(whole))
                .collect(Collectors.toMap(code -> code, code -> whole)));
    }

    /** Returns the map from each subregion's code to its parent region's code, sorted by the subregion's code. */
    public Map<String, String> parents() {
        return parents;
    }

    /**
     * Returns the successor of each merged place. Completing a release carries the mergers out, and leaves none here.
     */
    public Map<String, String> mergers() {
        return mergers;
    }

    public boolean isEmpty() {
        return parents.isEmpty() && mergers.isEmpty();
    }

    public Optional<String> parent(String code) {
        return Optional.ofNullable(parents.get(code));
    }

    /** Returns the codes of a region's direct subregions, sorted. */
    public List<String> parts(String whole) {
        return parts.getOrDefault(whole, List.of());
    }

    /** Returns the codes of the regions that have subregions, sorted. */
    public List<String> wholes() {
        return List.copyOf(parts.keySet());
    }

    /** Returns the codes of a region's subregions at every depth, breadth first, so parents precede children. */
    public List<String> descendants(String whole) {
        List<String> found = new ArrayList<>(parts(whole));
        for (int i = 0; i < found.size(); i++) {
            found.addAll(parts(found.get(i)));
        }
        return found;
    }

    /** Returns the subtree that consists of the given region and its subregions at every depth. */
    public Hierarchy below(String whole) {
        return new Hierarchy(descendants(whole).stream().collect(Collectors.toMap(part -> part, parents::get)));
    }

    /** Returns the codes of the regions that contain a population, from its direct parent up to the largest. */
    public List<String> ancestors(String code) {
        List<String> chain = new ArrayList<>(List.of(code));
        for (String whole = parents.get(code); whole != null; whole = parents.get(whole)) {
            int met = chain.indexOf(whole);
            chain.add(whole);
            if (met >= 0) {
                throw new BadInputException("The regions form a cycle: "
                        + String.join(" is part of ", chain.subList(met, chain.size())) + ".");
            }
        }
        return List.copyOf(chain.subList(1, chain.size()));
    }

    /** Returns the code of the largest region that contains a population, or its own code if no region does. */
    public String top(String code) {
        List<String> ancestors = ancestors(code);
        return ancestors.isEmpty() ? code : ancestors.get(ancestors.size() - 1);
    }

    public Digest addTo(Digest digest) {
        digest.add(parents.size());
        parents.forEach((part, whole) -> digest.add(part).add(whole));
        mergers.forEach((place, successor) -> digest.add(place).add(successor));
        return digest;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Hierarchy that && parents.equals(that.parents) && mergers.equals(that.mergers);
    }

    @Override
    public int hashCode() {
        return parents.hashCode();
    }

    @Override
    public String toString() {
        return "Hierarchy" + parents + (mergers.isEmpty() ? "" : ", mergers " + mergers);
    }
}
