package org.fertcast.demography;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;

/** Builds small made-up populations, and fits and forecasts them in one call. */
public final class Fixtures {
    private Fixtures() {}

    /** Returns a surface whose cells are a function of year and age. */
    public static Surface surface(Range years, Range ages, DoubleBinaryOperator value) {
        return new Surface(
                years.first(),
                AgeGroups.single(ages.first(), ages.last()),
                years.stream()
                        .mapToObj(year -> ages.stream()
                                .mapToDouble(age -> value.applyAsDouble(year, age))
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** Returns a population with the given rates at ages 12 to 55, and the same number of women in every cell. */
    public static Population population(String code, Range years, double women, DoubleBinaryOperator rate) {
        Range ages = new Range(12, 55);
        return Population.of(
                code,
                new LexisTable(
                        surface(years, ages, rate),
                        surface(years, ages, (year, age) -> women * rate.applyAsDouble(year, age)),
                        surface(years, ages, (year, age) -> women)));
    }

    /** Returns the rate at an age in a bell-shaped schedule with a TFR of 1.8. */
    public static double bell(double age) {
        return 1.8 / (5.5 * Math.sqrt(2 * Math.PI)) * Math.exp(-0.5 * Math.pow((age - 29) / 5.5, 2));
    }

    public static Forecast forecast(Population population, String method, int origin) {
        return Projector.project(fit(population, method, Map.of(), origin), Projector.DEFAULT_HORIZON);
    }

    public static FittedMethod fit(Population population, String method, Map<String, String> settings, int origin) {
        Specification specification =
                Specification.of(Methods.get(method), settings, null, null, Specification.DEFAULT_SEED);
        return new Fitting(new Release(List.of(population))).fit(specification, population.code(), origin);
    }
}
