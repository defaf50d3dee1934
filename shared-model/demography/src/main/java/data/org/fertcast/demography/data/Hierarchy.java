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

    /** From each part's code to its whole's. Refuses a cycle. */
    public Hierarchy(Map<String, String> parents) {
        this.parents = Collections.unmodifiableMap(new TreeMap<>(parents));
        this.parents.keySet().forEach(this::ancestors);
        parts = this.parents.keySet().stream()
                .collect(Collectors.groupingBy(this.parents::get, TreeMap::new, Collectors.toUnmodifiableList()));
    }

    /** One whole, of which all the other populations are parts. */
    public static Hierarchy of(String whole, Collection<String> populations) {
        return new Hierarchy(populations.stream()
                .filter(code -> !code.equals(whole))
                .collect(Collectors.toMap(code -> code, code -> whole)));
    }

    /** From each part to its whole, in the order of the parts' codes. */
    public Map<String, String> parents() {
        return parents;
    }

    public boolean isEmpty() {
        return parents.isEmpty();
    }

    public Optional<String> parent(String code) {
        return Optional.ofNullable(parents.get(code));
    }

    /** The direct parts, in the order of their codes. */
    public List<String> parts(String whole) {
        return parts.getOrDefault(whole, List.of());
    }

    /** The populations that have parts, in the order of their codes. */
    public List<String> wholes() {
        return List.copyOf(parts.keySet());
    }

    /** The parts at every depth, each before its own. */
    public List<String> descendants(String whole) {
        List<String> found = new ArrayList<>(parts(whole));
        for (int i = 0; i < found.size(); i++) {
            found.addAll(parts(found.get(i)));
        }
        return found;
    }

    /** One whole with its parts at every depth. */
    public Hierarchy below(String whole) {
        return new Hierarchy(descendants(whole).stream().collect(Collectors.toMap(part -> part, parents::get)));
    }

    /** The wholes that hold a population, nearest first. */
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

    /** The largest whole that holds a population, or else the population itself. */
    public String top(String code) {
        List<String> ancestors = ancestors(code);
        return ancestors.isEmpty() ? code : ancestors.get(ancestors.size() - 1);
    }

    public Digest addTo(Digest digest) {
        digest.add(parents.size());
        parents.forEach((part, whole) -> digest.add(part).add(whole));
        return digest;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Hierarchy that && parents.equals(that.parents);
    }

    @Override
    public int hashCode() {
        return parents.hashCode();
    }

    @Override
    public String toString() {
        return "Hierarchy" + parents;
    }
}
