package org.fertcast.demography.score;

import java.util.Objects;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * How one forecast fared, horizon by horizon, in single precision. The parameters hold one vector for each measure: a
 * {@link Tally}'s sums for the rates, and the one case of each total. A card by age also holds every rate's case.
 */
public final class ScoreCard {
    /** The births observed in each target year, which weigh the population in an average. */
    static final String WEIGHTS = "weights";

    /** Followed by the age. */
    static final String BY_AGE = "age";

    private final String population;
    private final String method;
    private final int origin;
    private final Parameters parameters;

    private ScoreCard(String population, String method, int origin, Parameters parameters) {
        this.population = population;
        this.method = method;
        this.origin = origin;
        this.parameters = parameters;
    }

    public static ScoreCard of(String population, String method, int origin, Parameters parameters) {
        return new ScoreCard(population, method, origin, parameters);
    }

    public String population() {
        return population;
    }

    public String method() {
        return method;
    }

    public int origin() {
        return origin;
    }

    /** Empty if no later year has been observed. */
    public Parameters parameters() {
        return parameters;
    }

    /** The longest horizon that was observed; 0 if none. */
    public int horizon() {
        return parameters.has(WEIGHTS) ? parameters.vector(WEIGHTS).length : 0;
    }

    /** The ages that have scores of their own. */
    public IntStream ages() {
        return parameters.arrayNames().stream()
                .filter(name -> name.startsWith(BY_AGE))
                .mapToInt(name -> Integer.parseInt(name.substring(BY_AGE.length())));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ScoreCard that
                && population.equals(that.population)
                && method.equals(that.method)
                && origin == that.origin
                && parameters.equals(that.parameters);
    }

    @Override
    public int hashCode() {
        return Objects.hash(population, method, origin);
    }

    @Override
    public String toString() {
        return "ScoreCard[" + population + ", " + method + ", " + origin + "]";
    }
}
