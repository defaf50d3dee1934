package org.fertcast.demography.ensemble;

import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.sparse.SparseHistories;

/** Builds simulated populations whose true rates are known. */
final class Examples {
    static final int ORIGIN = 2009;
    static final Range AGES = new Range(12, 55);

    private Examples() {}

    static Range lastYears(int count) {
        return new Range(ORIGIN - count + 1, ORIGIN);
    }

    /** Returns the rate at an age in a schedule that is the same in every year. */
    static double steady(double year, double age) {
        return Fixtures.bell(age);
    }

    /** Returns a population whose births are Poisson counts at the given rates. */
    static Population sampled(String code, Range years, double women, DoubleBinaryOperator rate) {
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create((long) code.hashCode());
        Surface rates = Fixtures.surface(
                years,
                AGES,
                (year, age) -> PoissonSampler.of(random, women * rate.applyAsDouble(year, age))
                                .sample()
                        / women);
        return Fixtures.population(code, years, women, (year, age) -> rates.atAge((int) year, (int) age));
    }

    static Population withoutCounts(Population population) {
        return Population.of(population.code(), LexisTable.ofRates(population.rates()));
    }

    static FilteredSeries filtered(Population population, int origin) {
        return FilteredSeries.of(history(population, origin), 0);
    }

    static History history(Population population, int origin) {
        return Objects.requireNonNull(SparseHistories.of(population, new Range(0, origin), null));
    }
}
