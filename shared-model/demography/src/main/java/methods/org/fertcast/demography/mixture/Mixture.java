package org.fertcast.demography.mixture;

import java.util.List;
import java.util.stream.Stream;

/** The two components of a schedule: the first is that of the younger mothers. */
public record Mixture(Component first, Component second) {
    /** The four of the paper. */
    public static List<Mixture> all() {
        return Stream.of(Component.values())
                .flatMap(first -> Stream.of(Component.values()).map(second -> new Mixture(first, second)))
                .toList();
    }

    /** The id of its method. */
    public String id() {
        return "mixture-" + first.id() + "-" + second.id();
    }
}
