package org.fertcast.demography.update;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;

/** Sums a population's year over the ages that have values. Each sum is NaN if no age has one. */
final class Yearly {
    private Yearly() {}

    static double tfr(Population population, int year) {
        Surface rates = population.rates();
        return sum(IntStream.range(0, rates.ages().count())
                .mapToDouble(g -> rates.get(year, g) * rates.ages().width(g))
                .toArray());
    }

    /** Returns the women per single age, which does not depend on how many ages a table lists. */
    static double womenPerAge(Population population, int year) {
        Surface women = population.period().exposure();
        return women == null
                ? Double.NaN
                : sum(women.row(year))
                        / IntStream.range(0, women.ages().count())
                                .filter(g -> !Double.isNaN(women.get(year, g)))
                                .map(women.ages()::width)
                                .sum();
    }

    /** Returns the births that the rates and women imply. */
    static double births(Population population, int year) {
        Surface women = population.period().exposure();
        return women == null
                ? Double.NaN
                : sum(IntStream.range(0, women.ages().count())
                        .mapToDouble(g -> population.rates().get(year, g) * women.get(year, g))
                        .toArray());
    }

    static double sum(double[] values) {
        return Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }
}
