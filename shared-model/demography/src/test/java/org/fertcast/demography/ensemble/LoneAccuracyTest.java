package org.fertcast.demography.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Checks the paths and bands of real populations that learn from themselves alone. */
@Tag("slow")
class LoneAccuracyTest {
    private static final int YEARS = 10;

    @Test
    void fromTenYearsPathsChangeAsThePastDidAndBandsHold() {
        DoubleSummaryStatistics tfr = new DoubleSummaryStatistics();
        DoubleSummaryStatistics births = new DoubleSummaryStatistics();
        List<Double> first = new ArrayList<>();
        List<Double> later = new ArrayList<>();
        for (int back = 0; back <= 5 * YEARS; back += YEARS) {
            for (Population country : RealData.release("hfd/2018-10-12").populations()) {
                int origin = country.lastYear() - back;
                if (origin - YEARS + 1 >= country.rates().firstYear()) {
                    Population past =
                            Objects.requireNonNull(country.within(new Range(origin - YEARS + 1, origin), null));
                    Forecast forecast = Fixtures.forecast(past, "ensemble", origin);
                    first.add(LoneForecasts.changeRatio(forecast, past, 1, 1));
                    later.add(LoneForecasts.changeRatio(forecast, past, 2, 20));
                    LoneForecasts.countHeld(forecast, country, Measure.TFR, tfr);
                    LoneForecasts.countHeld(forecast, country, Measure.BIRTHS, births);
                }
            }
            // The ratios are checked for the latest ten years, and then with each earlier ten added.
            assertChangesAsThePast(first);
            assertChangesAsThePast(later);
        }

        assertThat(tfr.getAverage()).isBetween(0.74, 0.86);
        assertThat(births.getAverage()).isBetween(0.74, 0.86);
    }

    @Test
    void theBandsOfSwedensBirthsHold() {
        Source source = Source.of(RealData.path("regions/sweden-counties.csv"));
        Release counties = Readers.read(List.of(source), new ReadOptions(Map.of("age-definition", "reached")))
                .release();
        Supplements whole = Supplements.NONE.withHierarchy(Hierarchy.of("Sweden", counties.codes()));
        Population sweden = DerivedPopulations.addTo(new Release(counties.populations(), whole))
                .get("Sweden");
        DoubleSummaryStatistics held = new DoubleSummaryStatistics();

        for (int origin = 1990; origin <= 2014; origin++) {
            LoneForecasts.countHeld(Fixtures.forecast(sweden, "ensemble", origin), sweden, Measure.BIRTHS, held);
        }

        assertThat(held.getAverage()).isBetween(0.74, 0.86);
    }

    private static void assertChangesAsThePast(List<Double> ratios) {
        double[] values = ratios.stream().mapToDouble(ratio -> ratio).toArray();
        assertThat(SampleQuantiles.of(values, 0.5)).isBetween(0.8, 1.3);
        assertThat(SampleQuantiles.of(values, 0.9)).isLessThan(1.6);
    }
}
