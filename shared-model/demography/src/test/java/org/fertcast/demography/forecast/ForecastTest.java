package org.fertcast.demography.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.Row;
import org.junit.jupiter.api.Test;

class ForecastTest {
    private static final Range YEARS = new Range(1950, 2000);
    private static final Population STEADY = Fixtures.population("A", YEARS, 1000, (year, age) -> Fixtures.bell(age));
    private static final Population SIMULATED =
            SimulatedData.release(1, 51, 3).populations().get(0);

    @Test
    void aSteadyPopulationKeepsItsTotalsInEveryYearAndCohort() {
        Forecast forecast = Fixtures.forecast(STEADY, "rw", 2000);
        Schedule last = STEADY.schedule(2000);

        assertThat(total(forecast, Measure.TFR, 2030)).isCloseTo(last.tfr(), within(1e-12));
        assertThat(total(forecast, Measure.MAB, 2030)).isCloseTo(last.mab(), within(1e-10));
        assertThat(total(forecast, Measure.BIRTHS, 2030)).isCloseTo(last.totalBirths(), within(1e-8));
        Bands cohorts = forecast.bands(Measure.CFR).orElseThrow();
        assertThat(cohorts.years()).isEqualTo(new Range(1946, 1981));
        cohorts.years().stream()
                .forEach(cohort -> assertThat(cohorts.at(cohort)[0]).isCloseTo(last.tfr(), within(1e-3)));
        assertThat(forecast.provenance().notes()).anyMatch(note -> note.contains("as they lately did"));
        assertThat(forecast.provenance().notes()).anyMatch(note -> note.contains("derived from period rates"));
    }

    @Test
    void withoutMigrationWomenGrowOlderAndTheForecastsOwnBirthsJoinThem() {
        Specification closed = Specification.of(Methods.get("rw")).with(Conditions.DEFAULT.with(Migration.NONE));
        Forecast forecast =
                Projector.project(new Fitting(new Release(List.of(SIMULATED))).fit(closed, SIMULATED.code(), 2000), 30);
        double[] rates = SIMULATED.rates().row(2000);
        double[] women = SIMULATED.schedule(2000).exposure();
        Map<Integer, Double> births = new HashMap<>();
        YEARS.stream().forEach(year -> births.put(year, SIMULATED.schedule(year).totalBirths()));
        double share = 2
                * (women[0] + women[1] + women[2])
                / (births.get(1988) + 2 * births.get(1987) + 2 * births.get(1986) + births.get(1985));

        for (int year = 2001; year <= 2030; year++) {
            System.arraycopy(women, 0, women, 1, women.length - 1);
            women[0] = share * (births.get(year - 12) + births.get(year - 13)) / 2;
            births.put(year, Vectors.dot(rates, women));
            assertThat(total(forecast, Measure.BIRTHS, year)).isCloseTo(births.get(year), within(1e-6));
        }
    }

    @Test
    void theUsersWomenReplaceTheAgedOnesForAsLongAsTheyGo() {
        FittedMethod fitted = Fixtures.fit(STEADY, "rw", Map.of(), 2000);
        Surface groups = new Surface(2001, AgeGroups.even(15, 5, 7), new double[][] {Vectors.filled(7, 10_000)});

        Forecast forecast = Projector.project(fitted, 30, groups);

        assertThat(forecast.bands(Measure.BIRTHS).orElseThrow().years()).isEqualTo(new Range(2001, 2001));
        assertThat(total(forecast, Measure.BIRTHS, 2001))
                .isCloseTo(2000 * STEADY.schedule(2000).tfr(), within(1e-8));
        assertThatThrownBy(() -> Projector.project(fitted, 30, groups.select(new Range(2001, 2001), new Range(1, 6))))
                .hasMessageContaining("need them at ages 15-49");
        assertThatThrownBy(() -> Projector.project(fitted, 30, groups.select(new Range(2002, 2003))))
                .hasMessageContaining("from 2001");
    }

    @Test
    void completedFertilityIsTheObservedCohortRatesPlusTheForecastOnes() {
        Surface observed = Fixtures.surface(YEARS, new Range(12, 55), (year, age) -> 1e-5 * (year - 1900 + age));
        Population population = new Population(
                "A", "", AgeDefinition.COMPLETED, SIMULATED.period(), LexisTable.ofRates(observed), List.of());

        Forecast forecast = Fixtures.forecast(population, "freeze-slope", 2000);

        double[][] future = forecast.central(Measure.COHORT_ASFR);
        double expected = IntStream.rangeClosed(12, 55)
                .mapToDouble(age -> age <= 30 ? observed.atAge(1970 + age, age) : future[age - 31][age - 12])
                .sum();
        assertThat(total(forecast, Measure.CFR, 1970)).isCloseTo(expected, within(1e-12));
        assertThat(forecast.provenance().notes()).noneMatch(note -> note.contains("derived"));
    }

    @Test
    void withoutExposuresThereAreNoBirthsAndACohortNeedsItsWholePast() {
        Population recent = Population.of("A", LexisTable.ofRates(STEADY.rates().select(new Range(1991, 2000))));

        Forecast forecast = Fixtures.forecast(recent, "rw", 2000);

        assertThat(forecast.bands(Measure.BIRTHS)).isEmpty();
        assertThat(forecast.bands(Measure.CFR).orElseThrow().years().first()).isEqualTo(1991 - 15);
    }

    @Test
    void periodRatesAreDerivedFromADistributionByAgeReached() {
        Forecast period = Fixtures.forecast(STEADY, "rw", 2000);
        Frame frame = new Frame(2000, 30, period.ages(), AgeDefinition.REACHED);
        double[] reached = STEADY.rates().row(2000);
        GaussianRates cohortRates =
                GaussianRates.builder(frame, Transform.IDENTITY).level(reached).build();

        Forecast forecast = Forecast.of(period.provenance(), AgeDefinition.COMPLETED, cohortRates, period.jumpOff());

        assertThat(forecast.rateBands(Measure.COHORT_ASFR, 1).at(2001, 25)[0]).isEqualTo(reached[13]);
        assertThat(forecast.rateBands(Measure.ASFR, 1).at(2001, 25)).containsOnly((reached[13] + reached[14]) / 2);
        assertThat(total(forecast, Measure.MAB, 2001))
                .isCloseTo(STEADY.schedule(2000).mab() - 0.5, within(0.01));
    }

    @Test
    void theTableSumsTotalsOverTheAgesShownAndAShortHorizonOnlyFilters() {
        Forecast forecast = Fixtures.forecast(SIMULATED, "freeze-slope", 2000);

        List<Row> rows =
                rows(forecast, new ForecastTable.Filter(Set.of(Measure.ASFR, Measure.TFR), 1, null, new Range(20, 21)));

        assertThat(rows).extracting(row -> row.cells().get(3)).containsExactly("asfr", "asfr", "tfr");
        assertThat(point(rows.get(2))).isCloseTo(point(rows.get(0)) + point(rows.get(1)), within(1e-15));
        assertThat(new HashSet<>(rows(forecast, new ForecastTable.Filter(Set.of(), 30, null, null)))
                        .containsAll(rows(forecast, new ForecastTable.Filter(Set.of(), 3, null, null))))
                .isTrue();
    }

    @Test
    void fiftyYearsAheadChangesNoTotalOfTheFirstThirty() {
        FittedMethod fitted = Fixtures.fit(SIMULATED, "rw-drift", Map.of(), 2000);

        assertThat(Projector.project(fitted, 50)
                        .bands(Measure.BIRTHS)
                        .orElseThrow()
                        .at(2030))
                .isEqualTo(Projector.project(fitted, 30)
                        .bands(Measure.BIRTHS)
                        .orElseThrow()
                        .at(2030));
        assertThatThrownBy(() -> Projector.project(fitted, 0)).isInstanceOf(BadInputException.class);
    }

    private static List<Row> rows(Forecast forecast, ForecastTable.Filter filter) {
        return ForecastTable.of(Stream.of(forecast), filter).rows().toList();
    }

    private static double point(Row row) {
        return (Double) row.cells().get(6);
    }

    private static double total(Forecast forecast, Measure measure, int year) {
        return forecast.bands(measure).orElseThrow().at(year)[0];
    }
}
