package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.region.SimulatedNation.WHOLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.table.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PartRatesTest {
    private static final int ORIGIN = 2014;
    private static final Range YEARS = new Range(2000, 2024);
    private static final SimulatedNation NATION = SimulatedNation.of(7, YEARS, 4);
    private static final Regions FLAT = Regions.of(NATION);
    private static final String PLACE = NATION.places().get(0).code();

    @Tag("slow")
    @Test
    void partsAddUpAtEveryDepthAndBeyondThePathsBehindTheBands() {
        Map<String, String> parents = new HashMap<>(Map.of("North", WHOLE, "South", WHOLE, "Isle", "South"));
        List<String> wholes = List.of("North", "North", "North", "South", "South", "Isle", WHOLE);
        for (int i = 0; i < wholes.size(); i++) {
            parents.put(NATION.places().get(i).code(), wholes.get(i));
        }
        Regions regions = Regions.of(NATION.places(), new Hierarchy(parents));

        regions.assertAddsUp(WHOLE, ORIGIN, Forecast.PATHS + 10);
        List.of("North", "South", "Isle").forEach(whole -> regions.assertAddsUp(whole, ORIGIN, 20));
    }

    @Test
    void targetsAndEvidenceForTheWholeFlowDown() {
        Projection high = new Projection("high", WHOLE, "", List.of(new Target(Target.Indicator.TFR, 2030, 2.4)));
        Regions targeted = under(FLAT, Conditions.DEFAULT.withProjection(high));
        TotalSeries later = new TotalSeries(List.of(new Total(2015, Total.WHOLE_YEAR, Total.Kind.TFR, 1.5)));
        Supplements supplements =
                Supplements.NONE.withHierarchy(NATION.hierarchy()).withTotals(Map.of(WHOLE, later));
        Regions informed =
                under(Regions.of(new Release(cutAtOrigin(), supplements)), Conditions.DEFAULT.with(Evidence.ALL));

        assertThat(targeted.tfr(PLACE, ORIGIN, 16) / 2.4).isCloseTo(ratio(FLAT, 16), withinPercentage(1));
        assertThat(informed.tfr(PLACE, ORIGIN, 1) / 1.5).isCloseTo(ratio(FLAT, 1), withinPercentage(2));
        targeted.assertAddsUp(WHOLE, ORIGIN, 20);
        informed.assertAddsUp(WHOLE, ORIGIN, 20);
    }

    @Test
    void yearsAfterTheOriginChangeNothing() {
        Regions cut = Regions.of(cutAtOrigin(), NATION.hierarchy());

        assertThat(cut.fitting().fit(cut.specification(), PLACE, ORIGIN))
                .isEqualTo(FLAT.fitting().fit(FLAT.specification(), PLACE, ORIGIN));
        assertThat(cut.fitting().id(cut.specification(), PLACE, ORIGIN))
                .isEqualTo(FLAT.fitting().id(FLAT.specification(), PLACE, ORIGIN));
    }

    @Test
    void aStoredPartDrawsTheSamePathsAndALongerHorizonContinuesThem() {
        Forecast forecast = FLAT.bare(PLACE, ORIGIN);
        PredictiveDistribution made = forecast.distribution();
        Forecast read = Forecast.bare(
                forecast.provenance(),
                forecast.definition(),
                Distributions.read(made.family(), made.frame(), made.parameters()),
                forecast.jumpOff());
        Forecast longer = Projector.project(FLAT.fitting().fit(FLAT.specification(), PLACE, ORIGIN), 60);

        double[][] path = forecast.paths(3).toList().get(2);
        assertThat(read.paths(3).toList().get(2)).isDeepEqualTo(path);
        assertThat(Arrays.copyOf(longer.paths(3).toList().get(2), path.length)).isDeepEqualTo(path);
    }

    @Test
    void aVillageHasWholeBirthsAndANarrowerBandForItsUnderlyingRate() {
        Population village = NATION.places().stream()
                .min(Comparator.comparingDouble(place -> place.schedule(ORIGIN).totalBirths()))
                .orElseThrow();
        Forecast forecast = FLAT.forecast(village.code(), ORIGIN);

        assertThat(Regions.width80(at(forecast, Measure.UNDERLYING_TFR, 2015)))
                .isLessThan(0.8 * Regions.width80(at(forecast, Measure.TFR, 2015)));
        // A village's births are nearly whole numbers. Its parent region's births at age 30 are rounded and split into
        // whole counts, which are then scaled to add up to the unrounded total. That total exceeds 100, so the scaling
        // changes a count by at most 0.5%.
        assertThat(forecast.paths(Measure.BIRTHS_BY_AGE, 50).map(births -> births[0][15]))
                .allSatisfy(births -> assertThat(births).isCloseTo(Math.rint(births), withinPercentage(0.5)));
        double[] births = at(forecast, Measure.BIRTHS, 2015);
        assertThat(forecast.paths(Measure.BIRTHS_BY_AGE, Forecast.PATHS)
                        .mapToDouble(path -> Arrays.stream(path[0]).sum())
                        .average()
                        .orElseThrow())
                .isCloseTo(births[0], withinPercentage(2));
    }

    @Test
    void withoutMigrationACohortKeepsItsShare() {
        Regions closed = under(FLAT, Conditions.DEFAULT.with(Migration.NONE));
        double[][] part = closed.bare(PLACE, ORIGIN).central(Measure.WOMEN);

        assertThat(part[9][15]).isCloseTo(FLAT.observed(PLACE).schedule(ORIGIN).exposure()[5], within(1.0));
    }

    @Test
    void withoutWomenTheWholeStillSteersItsParts() {
        List<Population> rates = FLAT.fitting().release().populations().stream()
                .map(population -> Population.of(population.code(), LexisTable.ofRates(population.rates())))
                .toList();
        Regions steered = Regions.of(rates, NATION.hierarchy());
        Forecast part = steered.forecast(PLACE, ORIGIN);

        assertThat(part.provenance().notes()).anyMatch(note -> note.contains("cannot be summed without women"));
        assertThat(part.bands(Measure.BIRTHS)).isEmpty();
        assertThat(ratio(steered, 5)).isCloseTo(ratio(FLAT, 5), withinPercentage(2));
        assertThat(new PearsonsCorrelation().correlation(lastTfrs(part), lastTfrs(steered.bare(WHOLE, ORIGIN))))
                .isGreaterThan(0.7);
    }

    @Test
    void partsAreNotInflatedToFillAWholeOfWhichSomeAreMissing() {
        List<Population> some = new ArrayList<>(NATION.places().subList(0, 3));
        Hierarchy hierarchy =
                Hierarchy.of(WHOLE, some.stream().map(Population::code).toList());
        some.add(FLAT.observed(WHOLE));
        Forecast part = Regions.of(some, hierarchy).forecast(PLACE, ORIGIN);

        assertThat(part.provenance().notes()).anyMatch(note -> note.contains("do not add up"));
        assertThat(at(part, Measure.BIRTHS, 2015)[0])
                .isCloseTo(at(FLAT.forecast(PLACE, ORIGIN), Measure.BIRTHS, 2015)[0], withinPercentage(3));
    }

    @Test
    void oneYearOfDataIsEnough() {
        Regions regions = Regions.of(SimulatedNation.of(3, new Range(ORIGIN, ORIGIN), 1));

        regions.assertAddsUp(WHOLE, ORIGIN, 20);
    }

    @Tag("slow")
    @Test
    void smallPlacesBorrowStrengthAndTheirBandsHoldTheirCounts() {
        SimulatedNation nation = SimulatedNation.of(200, YEARS, 1);
        Regions regions = Regions.of(nation);
        double wholeTfr = regions.tfr(WHOLE, ORIGIN, 5);
        double trueTfr = nation.places().stream()
                        .mapToDouble(place -> women(place) * nation.trueTfr(place.code(), 2019))
                        .sum()
                / women(regions.observed(WHOLE));

        assertThat(nation.places().stream()
                        .map(Population::code)
                        .mapToDouble(code -> Math.abs(
                                regions.tfr(code, ORIGIN, 5) / wholeTfr / (nation.trueTfr(code, 2019) / trueTfr) - 1))
                        .average()
                        .orElseThrow())
                .isLessThan(0.02);

        // The test counts how often the 80% prediction interval holds each place's true share of the nation's births.
        // If it used the births themselves, the error of the nation's forecast, which is a single draw, would decide
        // the result for every place.
        double[][] wholeBirths = births(regions.bare(WHOLE, ORIGIN));
        DoubleSummaryStatistics held = new DoubleSummaryStatistics();
        for (Population place : nation.places().subList(0, 50)) {
            double[][] births = births(regions.bare(place.code(), ORIGIN));
            for (int h = 1; h <= 10; h++) {
                double share = place.schedule(ORIGIN + h).totalBirths()
                        / regions.observed(WHOLE).schedule(ORIGIN + h).totalBirths();
                int below = 0;
                for (int path = 0; path < births.length; path++) {
                    below += births[path][h - 1] / wholeBirths[path][h - 1] < share ? 1 : 0;
                }
                held.accept(Math.abs(below / (double) births.length - 0.5) <= 0.4 ? 1 : 0);
            }
        }
        assertThat(held.getAverage()).isBetween(0.72, 0.9);
    }

    @Test
    void theTableShowsPartsBesideTheirWhole() {
        List<Row> rows = PartsTable.of(
                        NATION.hierarchy(),
                        WHOLE,
                        1,
                        2020,
                        code -> Optional.of(PartsTable.Totals.of(FLAT.forecast(code, ORIGIN), 2020)))
                .rows()
                .toList();
        int share = PartsTable.COLUMNS.indexOf("births_share");

        assertThat(rows.get(0).cells()).startsWith(WHOLE, null, 7, ORIGIN, 2020);
        assertThat(rows.stream()
                        .skip(1)
                        .mapToDouble(row ->
                                (Double) Objects.requireNonNull(row.cells().get(share)))
                        .sum())
                .isCloseTo(1, within(1e-6));
        assertThat(PartsTable.of(NATION.hierarchy(), WHOLE, 1, 2020, code -> Optional.empty())
                        .rows())
                .hasSize(8)
                .allMatch(row -> row.cells().get(share) == null);
    }

    private static Regions under(Regions regions, Conditions conditions) {
        return new Regions(regions.fitting(), regions.specification().with(conditions));
    }

    private static List<Population> cutAtOrigin() {
        return SimulatedNation.of(7, new Range(YEARS.first(), ORIGIN), 4).places();
    }

    private static double ratio(Regions regions, int horizon) {
        return regions.tfr(PLACE, ORIGIN, horizon) / regions.tfr(WHOLE, ORIGIN, horizon);
    }

    private static double women(Population population) {
        return Arrays.stream(population.schedule(2019).exposure()).sum();
    }

    private static double[] at(Forecast forecast, Measure measure, int year) {
        Bands bands = forecast.bands(measure).orElseThrow();
        return bands.at(year);
    }

    private static double[] lastTfrs(Forecast forecast) {
        return forecast.paths(200)
                .mapToDouble(path -> Arrays.stream(path[path.length - 1]).sum())
                .toArray();
    }

    /** Returns the total births on each sample path, as {@code [path][years ahead - 1]}. */
    private static double[][] births(Forecast forecast) {
        return forecast.paths(Measure.BIRTHS_BY_AGE, 200)
                .map(path -> Arrays.stream(path)
                        .mapToDouble(year -> Arrays.stream(year).sum())
                        .toArray())
                .toArray(double[][]::new);
    }
}
