package org.fertcast.demography.forecast;

import java.util.List;
import java.util.ServiceLoader;
import org.fertcast.demography.core.Parameters;

/** Restores a stored predictive distribution of any family, built in or registered as a {@link Family}. */
public final class Distributions {
    private static final List<Family> FAMILIES =
            ServiceLoader.load(Family.class, Family.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    private Distributions() {}

    /**
     * Restores a forecast's predictive distribution from its stored parameters. {@code family} names the type of
     * distribution, and {@code frame} gives the forecast's years and ages.
     */
    public static PredictiveDistribution read(String family, Frame frame, Parameters parameters) {
        if (family.equals(GaussianRates.FAMILY)) {
            return new GaussianRates(frame, parameters);
        }
        return FAMILIES.stream()
                .flatMap(reader -> reader.read(family, frame, parameters).stream())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("Unknown family of distributions: " + family));
    }
}
