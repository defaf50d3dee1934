package org.fertcast.demography.method;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.fertcast.demography.cohort.BayesCohort;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.driven.MomentsMethod;
import org.fertcast.demography.driven.QuadraticSplineMethod;
import org.fertcast.demography.driven.TopalsMethod;
import org.fertcast.demography.ensemble.Ensemble;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.mixture.Component;
import org.fertcast.demography.mixture.Mixture;
import org.fertcast.demography.mixture.MixtureMethod;
import org.fertcast.demography.un.UnMethod;

/** The registry of all forecasting methods. */
public final class Methods {
    private static final List<Method> ALL = List.of(
            new Ensemble(),
            new RandomWalk(false),
            new RandomWalk(true),
            new FreezeSlope(),
            new HyndmanUllah(HyndmanUllah.Variant.CLASSICAL),
            new HyndmanUllah(HyndmanUllah.Variant.ROBUST),
            new HyndmanUllah(HyndmanUllah.Variant.WEIGHTED),
            new LeeCarter(),
            new ArimaByAge(),
            new TopalsMethod(),
            new QuadraticSplineMethod(),
            new MomentsMethod(),
            new BayesCohort(),
            new UnMethod(),
            new MixtureMethod(new Mixture(Component.GAMMA, Component.GAMMA)),
            new MixtureMethod(new Mixture(Component.GAMMA, Component.WEIBULL)),
            new MixtureMethod(new Mixture(Component.WEIBULL, Component.GAMMA)),
            new MixtureMethod(new Mixture(Component.WEIBULL, Component.WEIBULL)));

    private Methods() {}

    public static List<Method> all() {
        return ALL;
    }

    /** Returns the default method, which is used when no method is named. */
    public static Method preferred() {
        return get("ensemble");
    }

    /**
     * Returns the first registered method that supports an optional feature, such as moving the forecast to a TFR that
     * the user sets. It is used when a request needs that feature and names no method.
     */
    public static Method with(Ability ability) {
        return ALL.stream()
                .filter(method -> method.abilities().contains(ability))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the methods that are fast enough to run on every new release of data, with the default method first. */
    public static List<Method> routine() {
        return ALL.stream()
                .filter(method -> !method.isSlow())
                .sorted(Comparator.comparing(
                        method -> !method.id().equals(preferred().id())))
                .toList();
    }

    public static Method get(String id) {
        return ALL.stream()
                .filter(method -> method.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no method '" + id + "'. The methods are "
                        + ALL.stream().map(Method::id).collect(Collectors.joining(", ")) + "."));
    }
}
