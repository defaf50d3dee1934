package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Surface;

/** Sample schedules and helper methods that the tests of the models share. */
final class Samples {
    static final Range AGES = new Range(15, 49);

    private Samples() {}

    static double[] curve(DoubleUnaryOperator rate) {
        return AGES.stream().mapToDouble(age -> rate.applyAsDouble(age + 0.5)).toArray();
    }

    static Schedule single(double[] rates) {
        return Schedules.single(AGES, AgeDefinition.COMPLETED, rates);
    }

    /** Returns a bell-shaped schedule with a positive rate at every age. */
    static Schedule bell(double peak) {
        return single(curve(x -> 0.001 + 0.12 * Math.exp(-Math.pow((x - peak) / 7, 2))));
    }

    static Schedule grouped(double[] single) {
        return Schedule.of(
                AgeGroups.even(15, 5, 7),
                IntStream.range(0, 7)
                        .mapToDouble(
                                g -> Arrays.stream(single, 5 * g, 5 * g + 5).sum() / 5)
                        .toArray());
    }

    /**
     * Returns a population with the schedule in the single year 2000, and the same number of women at every single age.
     */
    static Population population(String code, Schedule schedule, double women) {
        AgeGroups ages = schedule.ages();
        double[] exposure = IntStream.range(0, ages.count())
                .mapToDouble(g -> women * ages.width(g))
                .toArray();
        return Population.of(
                code,
                new LexisTable(
                        new Surface(2000, ages, new double[][] {schedule.rates()}),
                        null,
                        new Surface(2000, ages, new double[][] {exposure})));
    }

    static Settings settings(String model, String... pairs) {
        Map<String, String> chosen = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            chosen.put(pairs[i], pairs[i + 1]);
        }
        return Settings.resolve(model, Models.get(model).settings(), chosen);
    }

    /** Fits a model to a schedule. A model that needs a standard schedule gets {@code bell(29)}. */
    static ScheduleFit fit(String model, Schedule schedule, double women, String... pairs) {
        Release release = new Release(List.of(population("STANDARD", bell(29), 1)));
        return Models.get(model).prepare(release, settings(model, pairs)).fit(population("A", schedule, women), 2000);
    }
}
