package org.fertcast.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.junit.jupiter.api.Test;

/**
 * Reads events that released versions of Fertcast wrote from simulated data. Users' topics and databases hold such
 * events, so they must keep their meaning. Add an example for each new type or version of event and each new type of
 * predictive distribution, and never change an existing example.
 */
class StoredEventsTest {
    private static Path folder() throws URISyntaxException {
        return Path.of(StoredEventsTest.class.getResource("examples").toURI());
    }

    private static List<Event> examples() throws IOException, URISyntaxException {
        List<Event> events = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder())) {
            for (Path file : files.filter(path -> path.toString().endsWith(".json"))
                    .sorted()
                    .toList()) {
                events.add(EventJson.decode(Files.readAllBytes(file)));
            }
        }
        return events;
    }

    private static <T> List<T> examples(Class<T> type) throws IOException, URISyntaxException {
        List<T> found =
                examples().stream().filter(type::isInstance).map(type::cast).toList();
        assertThat(found).as("examples of %s", type).isNotEmpty();
        return found;
    }

    private static String exampleName(JsonSubTypes.Type contract) {
        return contract.name() + (contract.value() == ForecastProjected.class ? ".rw.json" : ".json");
    }

    @Test
    void everyContractHasAnExampleThatParses() throws Exception {
        for (JsonSubTypes.Type contract :
                Event.class.getAnnotation(JsonSubTypes.class).value()) {
            String example = Files.readString(folder().resolve(exampleName(contract)));
            assertThat(EventJson.parse(example, Event.class)).isInstanceOf(contract.value());
        }
    }

    @Test
    void observationsKeepTheirHash() throws Exception {
        assertThat(examples(ObservationsPublished.class))
                .allSatisfy(event -> assertThat(event.toPopulation("").hash()).isEqualTo(event.hash()));
    }

    @Test
    void supplementsKeepTheirHash() throws Exception {
        List<SupplementPublished> stored = examples(SupplementPublished.class);
        assertThat(SupplementPublished.of(SupplementPublished.toSupplements(stored), 1))
                .map(SupplementPublished::entry)
                .isEqualTo(stored.stream().map(SupplementPublished::entry).toList());
    }

    @Test
    void fitsCanStillBeUsed() throws Exception {
        assertThat(examples(SchedulesFitted.class))
                .allSatisfy(event -> assertThat(
                                FitSeriesCodec.decode(event.data().unpack()).fits())
                        .isNotEmpty());
        assertThat(examples(MethodFitted.class))
                .allSatisfy(event -> assertThat(
                                Projector.project(MethodFitted.toFit(event.label(), event.data()), event.horizon())
                                        .horizon())
                        .isEqualTo(event.horizon()));
    }

    /**
     * The prediction intervals of rates by age are not stored, but simulated from the stored seed. This test therefore
     * also fails if the order of the random draws changes.
     */
    @Test
    void forecastsKeepTheirBands() throws Exception {
        Map<String, double[]> expected = Files.readAllLines(folder().resolve("bands.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(
                        cells -> cells[0],
                        cells -> Arrays.stream(cells)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));

        for (ForecastProjected event : examples(ForecastProjected.class)) {
            Forecast forecast = ForecastProjected.toForecast(event.label(), event.data());
            // The tolerance allows for the CSV's ten digits. Machines can also differ in the 16th digit of exp and log.
            assertThat(forecast.rateBands(Measure.COHORT_ASFR, 10).at(forecast.origin() + 10, 30))
                    .as(event.job())
                    .containsExactly(expected.get(event.job()), within(1e-9));
        }
    }
}
