package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Commands;
import org.fertcast.system.harness.Shared;
import org.fertcast.system.harness.SlowJob;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * Tests that uploaded data lead to forecasts and to the scores of their backtests, through the real Kafka broker and
 * database. Each subclass supplies one way of deploying the system.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class MainJobContract {
    private static final String DATASET = "main-job";

    private Path data;
    private String release;
    private JsonNode run;

    abstract Api api();

    @BeforeAll
    void runARelease() {
        data = SmallData.folder(11);
        release = api().submit(DATASET, data);
        run = api().awaitDone(release);
    }

    @Test
    void everyJobEndsInAResult() {
        int forecasts = SmallData.POPULATIONS * 3 * (SmallData.BACKTESTS + 1);
        assertThat(run.get("computed").asInt()).isGreaterThanOrEqualTo(forecasts);
        assertThat(Stream.of("failed", "skipped", "pending")
                        .map(count -> run.get(count).asInt()))
                .containsOnly(0);
    }

    @Test
    void observationsEqualTheCommandLines() {
        assertSame("/api/observations?", "read");
    }

    @Test
    void fitsEqualTheCommandLines() {
        assertSame("/api/fits?model=" + SmallData.MODEL, "fit", "--model", SmallData.MODEL);
    }

    @Test
    void forecastsEqualTheCommandLines() {
        assertSame("/api/forecasts?method=" + Shared.METHODS, "forecast", "--method", Shared.METHODS);
    }

    @Test
    void theDefaultForecastEqualsTheCommandLines() {
        assertSame("/api/forecasts?measure=tfr", "forecast", "--measure", "tfr");
    }

    @Test
    void anOrderedSlowJobEqualsTheCommandLines() {
        Path longer = SmallData.folder(1, 45, 13);
        String id = api().submit("slow-job", longer);
        api().awaitDone(id);

        SlowJob.order(api(), id);

        SlowJob.verify(api(), id, longer);
    }

    @Test
    void scoresEqualTheCommandLines() {
        int last = 1950 + SmallData.YEARS - 1;
        String origins = (last - SmallData.BACKTESTS) + "-" + (last - 1);
        assertSame(
                "/api/scores?method=" + Shared.METHODS + "&origin=" + origins,
                "backtest",
                "--method",
                Shared.METHODS,
                "--origin",
                origins);
    }

    @Test
    void postingTheReleaseAgainDoesNoWork() {
        JsonNode releases = api().json("/api/releases?dataset=" + DATASET);

        assertThat(api().upload(DATASET, data).expect(200).json().get("id").asText())
                .isEqualTo(release);

        assertThat(api().json("/api/releases?dataset=" + DATASET)).isEqualTo(releases);
        assertThat(api().json("/api/runs/" + release)).isEqualTo(run);
    }

    @Test
    void aTruncatedFileIsRefusedAndNothingIsStored() throws IOException {
        Path folder = SmallData.folder(12);
        Path file = folder.resolve("asfrRR.txt");
        List<String> lines = Files.readAllLines(file);
        String cut = lines.get(99).substring(0, lines.get(99).strip().lastIndexOf(' '));
        Files.writeString(file, String.join("\n", lines.subList(0, 99)) + "\n" + cut);

        Api.Answer answer = api().upload("truncated", folder).expect(422);

        assertThat(answer.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(answer.json().get("detail").asText()).contains("asfrRR.txt", "line 100");
        assertThat(api().json("/api/releases").findValuesAsText("dataset"))
                .contains(DATASET)
                .doesNotContain("truncated");
    }

    private void assertSame(String route, String... command) {
        String printed = Standalone.command(Stream.concat(Stream.of(command), Stream.of(data.toString()))
                        .toArray(String[]::new))
                .checked();
        List<String> expected = printed.lines().toList();

        assertThat(expected).hasSizeGreaterThan(SmallData.POPULATIONS);
        Commands.assertSameLines(
                route, api().csv(route + "&dataset=" + DATASET).lines().toList(), expected);
    }
}
