package org.fertcast.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.model.FitSeries;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.model.ScheduleModel;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.table.FitTable;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventJsonTest {
    private static final Release RELEASE = SimulatedData.release(3, 65, 1);
    private static final Population POPULATION = RELEASE.populations().get(0);
    private static final Fitting FITTING = new Fitting(RELEASE);

    static Stream<String> methods() {
        return Methods.routine().stream().map(Method::id);
    }

    private static <T extends Event> T sent(T event, Class<T> type) {
        return type.cast(EventJson.decode(EventJson.encode(event)));
    }

    private static JobRequested job(JobKind kind, Specification specification) {
        return new JobRequested(
                "job",
                1,
                kind,
                "release",
                null,
                POPULATION.code(),
                Recipe.of(specification),
                POPULATION.lastYear(),
                30,
                kind.version(specification.method()));
    }

    @Test
    void observationsArriveAsTheyWere() {
        Population full = new Population(
                "X",
                "A name",
                AgeDefinition.REACHED,
                POPULATION.period(),
                RELEASE.populations().get(1).period(),
                List.of(POPULATION.rates()));

        assertThat(sent(ObservationsPublished.of(full), ObservationsPublished.class)
                        .toPopulation("A name"))
                .isEqualTo(full);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("methods")
    void aForecastMadeThroughEventsEqualsOneMadeDirectly(String method) {
        Specification specification = Specification.of(Methods.get(method));
        FittedMethod fit = FITTING.fit(specification, POPULATION.code(), POPULATION.lastYear());

        MethodFitted fitted = sent(MethodFitted.of(job(JobKind.CURRENT, specification), fit), MethodFitted.class);
        ForecastProjected projected = sent(
                ForecastProjected.of(
                        "job", 1, Projector.project(MethodFitted.toFit(fitted.label(), fitted.data()), 30)),
                ForecastProjected.class);

        assertThat(rows(ForecastProjected.toForecast(projected.label(), projected.data())))
                .isNotEmpty()
                .isEqualTo(rows(Projector.project(fit, 30)));
    }

    @Test
    void supplementsAndConditionsArriveAsTheyWere() {
        Supplements supplements = new Supplements(
                Map.of(
                        "X",
                        new TotalSeries(List.of(
                                new Total(2020, 0, Total.Kind.TFR, 1.61),
                                new Total(2021, 0, Total.Kind.TFR, 1.5, 1, 3, false),
                                Total.summedOverAges(2022, 87175),
                                new Total(2021, 3, Total.Kind.BIRTHS, 9001, 2)))),
                Map.of("X", POPULATION.rates()),
                Hierarchy.of("All of it", List.of("X", "Y.1")));
        Specification specification = Specification.of(Methods.preferred())
                .with(Conditions.DEFAULT.with(Evidence.ALL).with(Migration.NONE));

        assertThat(SupplementPublished.toSupplements(SupplementPublished.of(supplements, 1).stream()
                        .map(event -> sent(event, SupplementPublished.class))
                        .toList()))
                .isEqualTo(supplements);
        assertThat(sent(job(JobKind.CURRENT, specification), JobRequested.class)
                        .recipe()
                        .toSpecification())
                .isEqualTo(specification);
    }

    @Test
    void fittedSchedulesArriveAsTheyWere() {
        ScheduleModel model = Models.get("quadratic-spline");
        Settings settings = Settings.resolve(model.id(), model.settings(), Map.of());
        FitSeries series = FitSeries.of(model.prepare(RELEASE, settings), settings, POPULATION, new Range(1960, 1962));

        FitSeries arrived = FitSeriesCodec.decode(sent(
                        SchedulesFitted.of(job(JobKind.SCHEDULES, new Specification(settings, null, null, 0)), series),
                        SchedulesFitted.class)
                .data()
                .unpack());

        assertThat(FitTable.parameters(Stream.of(arrived), null).rows().toList())
                .isNotEmpty()
                .isEqualTo(FitTable.parameters(Stream.of(series), null).rows().toList());
        assertThat(FitTable.rates(Stream.of(arrived), null).rows().toList())
                .isEqualTo(FitTable.rates(Stream.of(series), null).rows().toList());
    }

    @Test
    void aFieldFromALaterVersionIsPassedOver() {
        String later =
                "{\"type\":\"job-ended.v1\",\"job\":\"j\",\"attempt\":1,\"failed\":true,\"reason\":\"r\",\"new\":[1]}";

        assertThat(EventJson.decode(later.getBytes(StandardCharsets.UTF_8))).isEqualTo(new JobEnded("j", 1, true, "r"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "[]",
                "{}",
                "{\"type\":\"job-ended.v9\"}",
                "{\"type\":\"job-ended.v1\",\"attempt\":1,\"failed\":true}"
            })
    void anythingElseIsUnreadable(String text) {
        assertThatThrownBy(() -> EventJson.decode(text.getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(UnreadableEventException.class);
    }

    @Test
    void theManifestOfFiveThousandPlacesWithTotalsAndWomenFitsInOneEvent() {
        List<ReleasePublished.Entry> places = new ArrayList<>();
        List<ReleasePublished.Supplement> supplements = new ArrayList<>();
        for (int place = 0; place < 5000; place++) {
            String code = "Муниципальный район " + new Digest().add(place).hex().substring(0, 8);
            places.add(new ReleasePublished.Entry(
                    code, code, new Digest().add(code).hex(), 2000, 2019, null));
            for (SupplementKind kind : List.of(SupplementKind.TOTALS, SupplementKind.WOMEN)) {
                supplements.add(new ReleasePublished.Supplement(
                        kind, code, new Digest().add(code + kind).hex()));
            }
        }
        ReleasePublished manifest =
                new ReleasePublished("r", "places", 1, null, Instant.EPOCH, true, "", places, 1, supplements);

        assertThat(sent(manifest, ReleasePublished.class)).isEqualTo(manifest);
    }

    @Test
    void anEventThatKafkaWouldRefuseIsRefusedFirst() {
        assertThatThrownBy(() -> EventJson.encode(new JobEnded("j", 1, true, "x".repeat(EventJson.MAX_BYTES))))
                .isInstanceOf(OversizeEventException.class);
    }

    private static List<Row> rows(Forecast forecast) {
        return ForecastTable.of(Stream.of(forecast), new ForecastTable.Filter(Set.of(), 3, null, null))
                .rows()
                .toList();
    }
}
