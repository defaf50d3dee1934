package org.fertcast.demography.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.fertcast.demography.RealData;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Measures how much of the error in births ten years ahead comes from the forecast of the number of women. It isolates
 * that error by multiplying the forecast numbers of women by the fertility rates that were later observed.
 */
class WomenAccuracyTest {
    private static final int HORIZON = 10;
    private static final Range AGES = new Range(15, 49);

    private record Outcome(double error, double coverage) {}

    @ParameterizedTest
    @CsvSource({"hfd/2018-10-12, 0.043", "regions/sweden-counties.csv, 0.065"})
    void recentMigrationBeatsAClosedPopulationAndKnowsItsError(String data, double limit) {
        List<Population> populations = RealData.release(data).populations().stream()
                .filter(population -> !Set.of("DEUTNP", "GBR_NP").contains(population.code()))
                .toList();

        Outcome recent = backtest(populations, Migration.RECENT);
        Outcome closed = backtest(populations, Migration.NONE);

        System.out.printf(
                Locale.ROOT,
                "%s: error %.4f, closed %.4f, within the 80%% band %.2f%n",
                data,
                recent.error(),
                closed.error(),
                recent.coverage());
        assertThat(recent.error()).isLessThan(limit).isLessThan(0.75 * closed.error());
        assertThat(recent.coverage()).isBetween(0.65, 0.9);
    }

    private static Outcome backtest(List<Population> populations, Migration migration) {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
        for (Population population : populations) {
            Population fertile = Objects.requireNonNull(population.within(null, AGES));
            for (int origin = 1990; origin <= 2006; origin++) {
                Schedule actual = fertile.schedule(origin + HORIZON);
                if (origin - 10 < population.rates().firstYear() || !actual.isComplete()) {
                    continue;
                }
                Population seen = Objects.requireNonNull(population.within(new Range(0, origin), null));
                History history = Objects.requireNonNull(History.of(seen, new Range(origin, origin), AGES));
                Frame frame = new Frame(origin, HORIZON, AGES, seen.definition());
                WomenByCohort women = WomenByCohort.of(JumpOff.of(history, seen, migration, null), frame)
                        .orElseThrow();
                double ratio = Vectors.dot(women.central(frame.newArray())[HORIZON - 1], actual.rates())
                        / Vectors.dot(actual.exposure(), actual.rates());
                errors.accept(Math.abs(ratio - 1));
                inside.accept(Math.abs(Math.log(ratio)) < 1.2816 * women.logDeviation(HORIZON) ? 1 : 0);
            }
        }
        return new Outcome(errors.getAverage(), inside.getAverage());
    }
}
