package org.fertcast.demography.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.Measure;
import org.junit.jupiter.api.Test;

class TotalsTableTest {
    private static final AgeGroups AGES = AgeGroups.single(15, 49);

    /**
     * Returns rates by age reached in the years 1950 to 1999. Each cohort has the same rate at all ages: 0.05 for the
     * cohort of 1935, and 0.001 more for each later cohort.
     */
    private static double[][] rates() {
        double[][] rates = new double[50][AGES.count()];
        for (int t = 0; t < rates.length; t++) {
            for (int x = 0; x < AGES.count(); x++) {
                rates[t][x] = 0.05 + 0.001 * (t - x);
            }
        }
        return rates;
    }

    private static Map<Object, Double> totals(double[][] rates, Measure measure) {
        Population population = new Population(
                "X", "X", AgeDefinition.REACHED, LexisTable.ofRates(new Surface(1950, AGES, rates)), null, List.of());
        return TotalsTable.of(Stream.of(population), Set.of(measure), null)
                .rows()
                .collect(Collectors.toMap(
                        row -> row.cells().get(2), row -> (Double) row.cells().get(3)));
    }

    @Test
    void completedFertilityFollowsTheCohortsThatWereSeenWhole() {
        Map<Object, Double> completed = totals(rates(), Measure.CFR);

        assertThat(completed)
                .containsOnlyKeys(IntStream.rangeClosed(1935, 1950).boxed().toList());
        assertThat(completed.get(1935)).isCloseTo(35 * 0.05, within(1e-12));
        assertThat(completed.get(1950)).isCloseTo(35 * 0.065, within(1e-12));
    }

    @Test
    void aMissingRateLeavesItsYearOut() {
        double[][] rates = rates();
        rates[10][5] = Double.NaN;

        Map<Object, Double> tfr = totals(rates, Measure.TFR);

        assertThat(tfr).hasSize(49).doesNotContainKey(1960);
        assertThat(tfr.get(1950)).isCloseTo(35 * 0.033, within(1e-12));
    }

    @Test
    void ratesAloneGiveNoBirths() {
        assertThat(totals(rates(), Measure.BIRTHS)).isEmpty();
    }

    @Test
    void ratesByAgeAreRefused() {
        assertThatThrownBy(() -> totals(rates(), Measure.ASFR))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("tfr, mab");
    }
}
