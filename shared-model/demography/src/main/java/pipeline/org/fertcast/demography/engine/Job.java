package org.fertcast.demography.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.Specification;
import org.jspecify.annotations.Nullable;

/** The unit of work: one method for one population at one origin. */
public record Job(Specification specification, String population, int origin) {
    /**
     * Returns a job for each specification and population, at the given origins or else at the population's last year.
     */
    public static List<Job> forecasts(
            Release release, List<Specification> specifications, List<String> populations, @Nullable Range origins) {
        return all(
                populations.stream().map(release::get).toList(),
                specifications,
                population -> (origins == null ? Origins.of(population, 0) : origins).stream());
    }

    /**
     * Returns a backtest job for each specification and population, at the given origins or else at the default ones.
     * Origins with no later year to score against are left out.
     */
    public static List<Job> backtests(
            Release release, List<Specification> specifications, List<String> populations, @Nullable Range origins) {
        return all(
                populations.stream().map(release::get).toList(),
                specifications,
                population -> (origins == null ? Origins.of(population, Origins.DEFAULT_BACKTESTS) : origins)
                        .stream().filter(origin -> origin < population.rates().lastYear()));
    }

    /** Returns a job for every combination, ordered by population, then specification, then origin. */
    public static List<Job> all(
            List<Population> populations, List<Specification> specifications, Function<Population, IntStream> origins) {
        List<Job> jobs = new ArrayList<>();
        for (Population population : populations) {
            int[] years = origins.apply(population).toArray();
            for (Specification specification : specifications) {
                Arrays.stream(years).forEach(origin -> jobs.add(new Job(specification, population.code(), origin)));
            }
        }
        return jobs;
    }

    public Job with(Conditions conditions) {
        return new Job(specification.with(conditions), population, origin);
    }

    public String method() {
        return specification.method();
    }
}
