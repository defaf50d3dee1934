package org.fertcast.demography.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fertcast.demography.conditions.Target.Indicator.CFR;
import static org.fertcast.demography.conditions.Target.Indicator.MAB;
import static org.fertcast.demography.conditions.Target.Indicator.TFR;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.conditions.CentralPath;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.region.SimulatedNation;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;

class ProjectionTest {
    private static final Release RELEASE = SimulatedData.release(4, 50, 3);
    private static final Population POPULATION = RELEASE.populations().get(0);
    private static final String CODE = POPULATION.code();
    private static final int ORIGIN = POPULATION.lastYear();
    private static final Memo MEMO = new Memo();
    private static final Forecast PLAIN = Projector.project(fit(RELEASE, null), 40);

    private static FittedMethod fit(Release release, Projection projection) {
        Conditions conditions = Conditions.DEFAULT.with(Evidence.ALL).withProjection(projection);
        return new Fitting(release, Release.EMPTY, MEMO)
                .fit(Specification.of(Methods.preferred()).with(conditions), CODE, ORIGIN);
    }

    private static Projection of(Target... targets) {
        return new Projection("main", CODE, "", List.of(targets));
    }

    private static Forecast under(Target... targets) {
        return Projector.project(fit(RELEASE, of(targets)), 40);
    }

    /** Returns the point forecast of a measure in a year, and the lower and upper limits of its 80% band. */
    private static double[] at(Forecast forecast, Measure measure, int year) {
        double[] all = forecast.bands(measure).orElseThrow().at(year);
        return new double[] {all[0], all[Bands.lowerColumn(1)], all[Bands.upperColumn(1)]};
    }

    private static double model(Measure measure, int year) {
        return at(PLAIN, measure, year)[0];
    }

    @Test
    void targetsAreMetSmoothlyWithTheirBands() {
        double low = model(Measure.TFR, ORIGIN + 15) - 0.25;
        double late = model(Measure.MAB, ORIGIN + 34) + 1.5;
        Forecast forecast = under(
                new Target(TFR, ORIGIN + 15, low),
                new Target(TFR, ORIGIN + 34, 1.7, new Target.Band(1.3, 1.9)),
                new Target(MAB, ORIGIN + 34, late));
        assertThat(at(forecast, Measure.TFR, ORIGIN + 34)).containsExactly(new double[] {1.7, 1.3, 1.9}, within(0.015));
        assertThat(at(forecast, Measure.MAB, ORIGIN + 34)[0]).isCloseTo(late, within(0.001));
        double[] moved = at(forecast, Measure.TFR, ORIGIN + 15);
        double[] plain = at(PLAIN, Measure.TFR, ORIGIN + 15);
        assertThat(moved[0]).isCloseTo(low, within(1e-9));
        assertThat((moved[2] - moved[1]) / (plain[2] - plain[1])).isCloseTo(1, within(0.08));
        double[] change = IntStream.rangeClosed(-1, 40)
                .mapToDouble(h -> h < 1 ? 0 : at(forecast, Measure.TFR, ORIGIN + h)[0] - model(Measure.TFR, ORIGIN + h))
                .toArray();
        for (int t = 2; t < change.length; t++) {
            assertThat(change[t] - 2 * change[t - 1] + change[t - 2]).isCloseTo(0, within(0.012));
        }
        assertThat(forecast.provenance().name()).isEqualTo("main");
    }

    private static FittedMethod through(Target... targets) {
        return fit(RELEASE, new Projection("main", CODE, "", List.of(targets), CentralPath.TARGETS));
    }

    @Test
    void aLineThroughTheTargetsIsFlatBetweenEqualOnesAndAfterTheLast() {
        double tfr = model(Measure.TFR, ORIGIN + 8) - 0.15;
        double mab = model(Measure.MAB, ORIGIN + 12) + 0.5;
        FittedMethod fit = through(
                new Target(TFR, ORIGIN + 8, tfr), new Target(TFR, ORIGIN + 25, tfr), new Target(MAB, ORIGIN + 12, mab));
        Forecast forecast = Projector.project(fit, 60);

        for (int year = ORIGIN + 12; year <= ORIGIN + 60; year++) {
            assertThat(at(forecast, Measure.TFR, year)[0]).isCloseTo(tfr, within(1e-9));
            assertThat(at(forecast, Measure.MAB, year)[0]).isCloseTo(mab, within(0.001));
        }
        double[] fall = IntStream.rangeClosed(1, 8)
                .mapToDouble(h -> -at(forecast, Measure.TFR, ORIGIN + h)[0])
                .toArray();
        assertThat(fall).isSorted();
        assertThat(-fall[0]).isCloseTo(model(Measure.TFR, ORIGIN + 1), within(0.03));
        assertThat(Projector.project(fit, 30).central(Measure.ASFR)[29])
                .containsExactly(forecast.central(Measure.ASFR)[29], within(1e-12));
    }

    @Test
    void aLineThroughTheTargetsStartsFromTheLastKnownYearAndKeepsABand() {
        double known = model(Measure.TFR, ORIGIN + 1) - 0.04;
        Release later = RELEASE.with(Supplements.NONE.withTotals(Map.of(
                CODE, new TotalSeries(List.of(new Total(ORIGIN + 1, Total.WHOLE_YEAR, Total.Kind.TFR, known))))));
        Target banded = new Target(TFR, ORIGIN + 21, known + 0.4, new Target.Band(known + 0.2, known + 0.7));

        Forecast forecast = Projector.project(
                fit(later, new Projection("main", CODE, "", List.of(banded), CentralPath.TARGETS)), 30);

        // A cubic that is flat at both ends has covered half the distance at half the time.
        assertThat(at(forecast, Measure.TFR, ORIGIN + 1)[0]).isCloseTo(known, within(0.002));
        assertThat(at(forecast, Measure.TFR, ORIGIN + 11)[0]).isCloseTo(known + 0.2, within(0.002));
        assertThat(at(forecast, Measure.TFR, ORIGIN + 21))
                .containsExactly(new double[] {known + 0.4, known + 0.2, known + 0.7}, within(0.015));
    }

    @Test
    void aCohortsTargetIsMetBesideALineThatStartsWithATarget() {
        double first = model(Measure.TFR, ORIGIN + 1) + 0.02;
        double completed = model(Measure.CFR, ORIGIN - 18) + 0.05;

        Forecast forecast = Projector.project(
                through(new Target(TFR, ORIGIN + 1, first), new Target(CFR, ORIGIN - 18, completed)), 40);

        assertThat(at(forecast, Measure.TFR, ORIGIN + 1)[0]).isCloseTo(first, within(1e-6));
        assertThat(at(forecast, Measure.CFR, ORIGIN - 18)[0]).isCloseTo(completed, within(0.01));
    }

    @Test
    void aMeasureWithoutTargetsFollowsTheModelWhateverThePath() {
        Forecast forecast = Projector.project(through(new Target(TFR, ORIGIN + 10, 1.7)), 40);

        assertThat(at(forecast, Measure.MAB, ORIGIN + 40)[0]).isCloseTo(model(Measure.MAB, ORIGIN + 40), within(1e-6));
    }

    @Test
    void thePathIsStoredWithTheConditions() {
        Projection plain = of(new Target(TFR, ORIGIN + 10, 1.7));
        Conditions through = Conditions.DEFAULT.withProjection(
                new Projection("main", CODE, "", plain.targets(), CentralPath.TARGETS));

        assertThat(Conditions.decode(through.encode())).isEqualTo(through);
        assertThat(Conditions.decode(Conditions.DEFAULT.withProjection(plain).encode())
                        .projection())
                .isEqualTo(plain);
    }

    @Test
    void theModelsOwnMediansChangeNothing() {
        Forecast forecast = under(
                new Target(TFR, ORIGIN + 20, model(Measure.TFR, ORIGIN + 20)),
                new Target(MAB, ORIGIN + 10, model(Measure.MAB, ORIGIN + 10)),
                new Target(CFR, ORIGIN - 20, model(Measure.CFR, ORIGIN - 20)));
        double[][] path = forecast.paths(1).findFirst().orElseThrow();
        double[][] plain = PLAIN.paths(1).findFirst().orElseThrow();
        for (int h = 0; h < path.length; h++) {
            assertThat(path[h]).containsExactly(plain[h], within(1e-4));
        }
        assertThat(Plausibility.of(forecast)).hasSize(3).allMatch(one -> Math.abs(one.below() - 0.5) < 0.08);
    }

    @Test
    void aCohortsTargetIsMetBesideAPeriodOne() {
        int cohort = ORIGIN - 18;
        double value = model(Measure.CFR, cohort) + 0.12;
        Forecast forecast = under(
                new Target(CFR, cohort, value, new Target.Band(value - 0.15, value + 0.2)),
                new Target(TFR, ORIGIN + 38, 1.6));
        assertThat(at(forecast, Measure.CFR, cohort))
                .containsExactly(new double[] {value, value - 0.15, value + 0.2}, within(0.015));
        assertThat(at(forecast, Measure.TFR, ORIGIN + 38)[0]).isCloseTo(1.6, within(1e-6));
    }

    @Test
    void plausibilityIsTheShareOfTheModelsPaths() {
        Plausibility one = Plausibility.of(under(new Target(TFR, ORIGIN + 20, at(PLAIN, Measure.TFR, ORIGIN + 20)[2])))
                .get(0);
        assertThat(one.below()).isCloseTo(0.9, within(0.03));
        assertThat(one.sentence())
                .matches("The model gives \\d+% to a TFR as high as .* in " + (ORIGIN + 20) + "\\. .*");
    }

    @Test
    void contradictionsAreRefusedWithTheReason() {
        int cohort = ORIGIN - 12;
        assertThatThrownBy(() -> under(
                        new Target(TFR, ORIGIN + 8, 1.2),
                        new Target(TFR, ORIGIN + 18, 1.2),
                        new Target(TFR, ORIGIN + 28, 1.2),
                        new Target(CFR, cohort, 2.4)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("cohort of " + cohort, "contradicts", "imply about 1.2");
        assertThatThrownBy(() -> under(new Target(CFR, ORIGIN - 42, 0.8))).hasMessageContaining("had borne");
        assertThatThrownBy(() -> under(new Target(TFR, ORIGIN + 10, 1.0), new Target(TFR, ORIGIN + 11, 2.5)))
                .hasMessageContaining("contradict each other");
        assertThatThrownBy(() -> new Target(TFR, 2050, 1.7, new Target.Band(1.7, 1.7)))
                .hasMessageContaining("certain");
        assertThatThrownBy(() -> under(new Target(TFR, ORIGIN + 101, 1.7))).hasMessageContaining("at the latest");
        assertThatThrownBy(() ->
                        fit(RELEASE, new Projection("rw", CODE, "", List.of(new Target(TFR, ORIGIN + 9, 1.7)))))
                .hasMessageContaining("names a method");
    }

    @Test
    void aPassedTargetIsDroppedAndOneAgainstTheTotalsIsRefusedOnlyWhenItIsSet() {
        assertThat(under(new Target(TFR, ORIGIN, 1.0)).provenance().notes())
                .anyMatch(note -> note.endsWith("has passed, and was dropped."));
        double known = model(Measure.TFR, ORIGIN + 1);
        Release later = RELEASE.with(Supplements.NONE.withTotals(Map.of(
                CODE, new TotalSeries(List.of(new Total(ORIGIN + 1, Total.WHOLE_YEAR, Total.Kind.TFR, known))))));
        FittedMethod fitted =
                fit(later, of(new Target(TFR, ORIGIN + 1, known + 0.2), new Target(TFR, ORIGIN + 20, 2.0)));
        assertThat(fitted.provenance().warning()).contains("contradicts the totals", "dropped");
        assertThat(at(Projector.project(fitted, 30), Measure.TFR, ORIGIN + 1)[0])
                .isCloseTo(known, within(0.002));
        assertThatThrownBy(() -> Plausibility.checkAgainstEvidence(fitted)).isInstanceOf(BadInputException.class);
    }

    @Test
    void aProjectionReachesItsLastTargetAndReadsBackWhole() {
        Forecast forecast = Projector.project(fit(RELEASE, of(new Target(TFR, ORIGIN + 45, 1.9))), 10);
        assertThat(forecast.horizon()).isEqualTo(45);
        PredictiveDistribution stored = forecast.distribution();
        assertThat(Distributions.read(stored.family(), stored.frame(), stored.parameters())
                        .central())
                .isDeepEqualTo(stored.central());
        Conditions conditions = new Conditions(
                new Evidence(7),
                Migration.NONE,
                new Projection("<b>; å", "A;B", "", List.of(new Target(MAB, 2050, 33, new Target.Band(31.1, 34)))));
        assertThat(Conditions.decode(conditions.encode())).isEqualTo(conditions);
    }

    @Test
    void aWholesTargetsAndEvidenceFlowDownToPartsThatStillAddUp() {
        SimulatedNation nation = SimulatedNation.of(4, new Range(2000, 2019), 5);
        Map<String, TotalSeries> totals = nation.places().stream()
                .collect(Collectors.toMap(
                        Population::code,
                        place -> new TotalSeries(List.of(new Total(
                                2020,
                                Total.WHOLE_YEAR,
                                Total.Kind.BIRTHS,
                                0.95 * place.schedule(2019).totalBirths())))));
        Release release = DerivedPopulations.addTo(
                new Release(nation.places(), new Supplements(totals, Map.of(), nation.hierarchy())));
        Projection projection = new Projection("high", SimulatedNation.WHOLE, "", List.of(new Target(TFR, 2040, 2.3)));
        Specification specification = Specification.of(Methods.preferred())
                .with(Conditions.DEFAULT.with(Evidence.ALL).withProjection(projection));
        Fitting fitting = new Fitting(release);
        Function<String, Forecast> forecast = code -> Projector.project(fitting.fit(specification, code, 2019), 30);
        Forecast whole = forecast.apply(SimulatedNation.WHOLE);
        List<Forecast> parts = nation.places().stream()
                .map(place -> forecast.apply(place.code()))
                .toList();
        assertThat(at(whole, Measure.BIRTHS, 2020)[0]
                        / release.get(SimulatedNation.WHOLE).schedule(2019).totalBirths())
                .isCloseTo(0.95, within(0.012));
        assertThat(at(whole, Measure.TFR, 2040)[0]).isCloseTo(2.3, within(1e-9));
        ToDoubleFunction<Forecast> onAPath = one ->
                Indicators.tfr(one.paths(Measure.BIRTHS_BY_AGE, 3).toList().get(2)[20]);
        assertThat(parts.stream().mapToDouble(onAPath).sum() / onAPath.applyAsDouble(whole))
                .isCloseTo(1, within(0.001));
        assertThat(parts.stream()
                                .mapToDouble(part -> at(part, Measure.BIRTHS, 2040)[0])
                                .sum()
                        / at(whole, Measure.BIRTHS, 2040)[0])
                .isCloseTo(1, within(0.001));
    }
}
