package org.fertcast.demography;

import java.util.function.DoubleBinaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;

/** Simulated places at ages 15 to 49, whose women are given by year and age. */
public final class Places {
    public static final Range AGES = new Range(15, 49);

    private Places() {}

    /** Returns the rate at an age in a bell-shaped schedule that is the same in every year. */
    public static double bell(double year, double age) {
        return Fixtures.bell(age);
    }

    /** Returns a place whose births are exactly its rates times its women. */
    public static Population exact(Range years, DoubleBinaryOperator women, DoubleBinaryOperator rate) {
        return of(years, women, (year, age) -> women.applyAsDouble(year, age) * rate.applyAsDouble(year, age));
    }

    /** Returns a place whose births are Poisson counts with a mean of rates times women. */
    public static Population counted(Range years, DoubleBinaryOperator women, DoubleBinaryOperator rate, long seed) {
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
        return of(years, women, (year, age) -> {
            double mean = women.applyAsDouble(year, age) * rate.applyAsDouble(year, age);
            return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
        });
    }

    private static Population of(Range years, DoubleBinaryOperator women, DoubleBinaryOperator count) {
        Surface births = Fixtures.surface(years, AGES, count);
        Surface exposure = Fixtures.surface(years, AGES, women);
        Surface rates = Fixtures.surface(years, AGES, (year, age) -> {
            double lived = exposure.atAge((int) year, (int) age);
            return lived > 0 ? births.atAge((int) year, (int) age) / lived : 0;
        });
        return Population.of("A", new LexisTable(rates, births, exposure));
    }
}
