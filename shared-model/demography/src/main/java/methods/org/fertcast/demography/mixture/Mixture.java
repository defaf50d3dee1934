package org.fertcast.demography.mixture;

import java.util.List;
import java.util.stream.Stream;

/** The kinds of density of a schedule's two components. The first component describes the younger mothers. */
public record Mixture(Component first, Component second) {
    /** Returns the four combinations of gamma and Weibull components that Hilton et al. (2019) compare. */
    public static List<Mixture> all() {
        return Stream.of(Component.values())
                .flatMap(first -> Stream.of(Component.values()).map(second -> new Mixture(first, second)))
                .toList();
    }

    /** Returns the id of the forecasting method that uses this mixture, such as {@code mixture-gamma-weibull}. */
    public String id() {
        return "mixture-" + first.id() + "-" + second.id();
    }
}
