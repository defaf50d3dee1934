package org.fertcast.demography.score;

import java.util.Objects;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * The errors of one forecast against later observations, by horizon, in single precision. The parameters hold one
 * vector for each measure. For a measure by age it has each year's errors summed over the ages (see {@link Tally}), and
 * for a summary measure such as the TFR it has each year's errors against the point forecast and the band limits. If
 * scores by age were asked for, those errors are also kept for every rate.
 */
public final class ScoreCard {
    /**
     * The storage key of the births observed in each forecast year, which are the population's weight in an average.
     */
    static final String WEIGHTS = "weights";

    /**
     * The prefix of the key under which the forecast errors of one age's rate are stored. The age follows it, as in
     * "age30".
     */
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

    /**
     * Returns the forecast's errors in their stored form, which are empty if no year after the origin has been
     * observed.
     */
    public Parameters parameters() {
        return parameters;
    }

    /** The longest horizon that was observed; 0 if none. */
    public int horizon() {
        return parameters.has(WEIGHTS) ? parameters.vector(WEIGHTS).length : 0;
    }

    /** Returns the ages whose rates were scored separately; none unless scores by age were asked for. */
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
