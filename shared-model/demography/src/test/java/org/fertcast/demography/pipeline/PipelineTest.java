package org.fertcast.demography.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.pipeline.Offices.ORIGIN;
import static org.fertcast.demography.pipeline.Offices.assertAddsUp;
import static org.fertcast.demography.pipeline.Offices.has;
import static org.fertcast.demography.pipeline.Offices.job;
import static org.fertcast.demography.pipeline.Offices.point;
import static org.fertcast.demography.pipeline.Offices.target;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.Places;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.joint.Reshaping;
import org.fertcast.demography.joint.TargetedRates;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.region.PartRates;
import org.junit.jupiter.api.Test;

/**
 * Tests that a subregion's forecast builds on its parent region's finished forecast, including the user's targets for
 * the parent, and that a preview and the library's public entry points give the same forecast as {@code Forecaster}.
 */
class PipelineTest {
    private static final Forecaster LAND = new Forecaster(Offices.land());
    private static final Projection WEST = target("West", ORIGIN + 8, 2.2);

    @Test
    void thePartsOfAMiddleRegionAddUpToItUnderItsTargets() {
        Forecast west = LAND.forecast(job("West", WEST), 30);

        assertAddsUp(LAND, "West", WEST);
        assertThat(west.central(Measure.WOMEN))
                .isDeepEqualTo(LAND.forecast(job("West"), 30).central(Measure.WOMEN));
        assertThat(has(west, ForecastNotice.PART_UNDER_OWN_TARGETS)).isTrue();
        assertThat(Offices.claimsToAddUp(west)).isFalse();
    }

    @Test
    void aPartHasAFamilyThatAnOlderProgramDoesNotDrawWrongly() {
        PredictiveDistribution below = LAND.forecast(job("Valley", WEST), 30).distribution();

        assertThat(LAND.forecast(job("Valley"), 30).distribution().family()).isEqualTo(PartRates.FAMILY_OF_SHARES);
        assertThat(below.family()).isEqualTo(PartRates.FAMILY_OF_SHARES);
        assertThat(Distributions.read(below.family(), below.frame(), below.parameters())
                        .central())
                .isDeepEqualTo(below.central());
    }

    @Test
    void partsAndTargetsBuildOnAWholeWhosePathsWereCutOff() {
        Forecaster extreme = new Forecaster(Offices.of(Stream.of("Capital", "Harbour", "Valley", "Plain")
                .map(code -> Population.of(
                        code,
                        Places.counted(
                                        Offices.YEARS,
                                        (year, age) -> 3_000,
                                        (year, age) -> 4.5 * Fixtures.bell(age) * (1 + 0.4 * Math.sin(year)),
                                        code.hashCode())
                                .period()))
                .toList()));
        Projection targets = target("Land", ORIGIN + 15, 6);

        for (Job job : List.of(job("Land"), job("Land", targets), job("Valley"))) {
            assertThat(has(extreme.forecast(job, 30), ForecastNotice.PATHS_CUT_OFF))
                    .isTrue();
        }
        assertAddsUp(extreme, "Land", null);
        assertAddsUp(extreme, "Land", targets);
    }

    @Test
    void aPreviewAndTheReleasedHalvesGiveTheForecastersNumbersAndNotices() {
        Job job = job("West", WEST);
        Forecast whole = LAND.forecast(job, 40);

        Forecast preview = Forecaster.preview(LAND.fit(job("West"), share -> {}), WEST, 40);
        Forecast halves = Projector.project(new Fitting(LAND.release()).fit(job.specification(), "West", ORIGIN), 40);

        for (Forecast other : List.of(preview, halves)) {
            assertThat(other.totals()).isEqualTo(whole.totals());
            assertThat(other.provenance().notices())
                    .containsExactlyInAnyOrderElementsOf(whole.provenance().notices());
        }
    }

    @Test
    void aLongerHorizonLeavesThePointsUnderTargetsAsTheyAre() {
        Job job = job("Land", target("Land", ORIGIN + 8, 2.2));

        assertThat(point(LAND.forecast(job, 60), Measure.BIRTHS, ORIGIN + 25))
                .isCloseTo(point(LAND.forecast(job, 30), Measure.BIRTHS, ORIGIN + 25), withinPercentage(1e-9));
    }

    @Test
    void aWarningAboutOnePlacesDataReachesItsWholeAndItsCousins() {
        Population incomplete = Population.of(
                "Plain",
                Places.exact(
                                Offices.YEARS,
                                (year, age) -> 2_000,
                                (year, age) -> Fixtures.bell(age) * (year == ORIGIN ? 0.6 : 1))
                        .period());
        Forecaster doubtful = new Forecaster(Offices.of(List.of(
                Offices.place("Capital", 20_000, 0),
                Offices.place("Harbour", 5_000, 0),
                Offices.place("Valley", 3_000, 0),
                incomplete)));
        Notice warning = ForecastNotice.PARTS_DATA_DOUBTFUL.with("Plain, West");

        assertThat(doubtful.forecast(job("Land"), 30).provenance().notices()).contains(warning);
        assertThat(doubtful.forecast(job("Capital"), 30).provenance().notices())
                .contains(warning.inheritedFrom("Land"));
    }

    @Test
    void aPartsOwnTotalsAreNamedIfItsWholeLacksThemOrTheyAreFarFromItsForecast() {
        Release land = LAND.release();
        TotalSeries totals =
                new TotalSeries(List.of(new Total(ORIGIN + 1, Total.WHOLE_YEAR, Total.Kind.BIRTHS, 4_000, 0)));
        Forecaster valleyOnly = new Forecaster(land.with(land.supplements().withTotals(Map.of("Valley", totals))));

        assertThat(has(valleyOnly.forecast(job("Valley"), 30), ForecastNotice.PART_TOTALS_CONTRADICTED))
                .isTrue();
        assertThat(valleyOnly.unusedTotals(List.of(job("Land"))))
                .containsExactly(ForecastNotice.TOTALS_OF_PARTS_UNUSED.with("Valley"));
        assertThat(valleyOnly.unusedTotals(List.of(job("Land"), job("Valley")))).isEmpty();
    }

    @Test
    void aPartThatALaterStageMovesIsNotSaidToAddUp() {
        Stage moving = stage(1, draft -> {
            Parameters flat = Reshaping.curves(
                    Vectors.filled(Reshaping.YEARS, 0.1), new double[Reshaping.YEARS], new double[Reshaping.YEARS]);
            draft.setDistribution(new TargetedRates(draft.distribution(), new Reshaping(flat, flat)));
        });

        Forecast valley = LAND.with(before("verify", moving)).forecast(job("Valley"), 30);

        assertThat(Offices.claimsToAddUp(valley)).isFalse();
        assertThat(has(valley, ForecastNotice.PART_MOVED)).isTrue();
    }

    @Test
    void aStagesVersionIsInTheIdsAndInThePipelinesVersion() {
        Pipeline first = before("verify", stage(1, draft -> {}));
        Pipeline second = before("verify", stage(2, draft -> {}));

        assertThat(second.version()).isGreaterThan(first.version());
        assertThat(LAND.with(second).id(job("Valley")))
                .isNotEqualTo(LAND.with(first).id(job("Valley")));
    }

    @Test
    void aMethodThatTakesNoPartsSaysThatTheRegionsAreUnused() {
        Job frozen = new Job(Specification.of(Methods.get("rw")), "Valley", ORIGIN);

        assertThat(LAND.unusedByMethod(frozen)).containsExactly(ForecastNotice.METHOD_TAKES_NO_PARTS.with("rw"));
        assertThat(LAND.unusedByMethod(job("Valley"))).isEmpty();
    }

    @Test
    void theHorizonReachesTheYearsOrCohortsThatAreAskedFor() {
        Specification plain = job("Land").specification();

        assertThat(Forecaster.horizon(plain, ORIGIN, new Range(2021, 2025), Set.of()))
                .isEqualTo(30);
        assertThat(Forecaster.horizon(plain, ORIGIN, new Range(2021, 2100), Set.of(Measure.BIRTHS)))
                .isEqualTo(80);
        assertThat(Forecaster.horizon(plain, ORIGIN, new Range(2000, 2015), Set.of(Measure.CFR)))
                .isEqualTo(44);
        assertThat(Forecaster.horizon(plain, ORIGIN, new Range(2021, 2500), Set.of()))
                .isEqualTo(100);
    }

    private static Pipeline before(String name, Stage added) {
        List<Stage> stages = new ArrayList<>(Pipeline.STANDARD.stages());
        stages.add(stages.stream().map(Stage::name).toList().indexOf(name), added);
        return new Pipeline(stages);
    }

    private static Stage stage(int version, Consumer<ForecastDraft> work) {
        return new Stage() {
            @Override
            public String name() {
                return "added";
            }

            @Override
            public int version() {
                return version;
            }

            @Override
            public Optional<Step> plan(FitRequest request) {
                return Optional.of(Step.whenProjected());
            }

            @Override
            public void project(ForecastDraft draft) {
                work.accept(draft);
            }
        };
    }
}
