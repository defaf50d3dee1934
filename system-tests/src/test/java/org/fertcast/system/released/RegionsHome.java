package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.fertcast.system.released.RegionFiles.NATION;
import static org.fertcast.system.released.RegionFiles.NORTH;
import static org.fertcast.system.released.RegionFiles.NORTHERN_PLACE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.system.faults.CleanRun;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Commands;
import org.fertcast.system.harness.Program;

/**
 * The data that an old version stores before an upgrade test: three releases of a simulated nation that has monthly
 * births and a middle region (one between the nation and its places). The second release adds a year and the user's own
 * future numbers of women, and the third adds a month. Two sets of forecast targets are saved: {@code north} is for the
 * middle region and gets a new version under each release, and {@code national} is for the nation.
 */
final class RegionsHome implements Home {
    private static final CleanRun RUN = new CleanRun("ensemble", "quadratic-spline", 1);
    private static final List<String> SUBJECTS = List.of("ensemble", "north", "national");
    private static final String NORTH_1 = projection("north", NORTH, "{\"tfr\": {\"2030\": 2.0}}");
    private static final String NORTH_2 = projection(
            "north",
            NORTH,
            "{\"tfr\": {\"2030\": {\"value\": 1.6, \"lo80\": 1.4, \"hi80\": 1.9}}, \"mab\": {\"2035\": 31.5}}");
    private static final String NORTH_3 = projection("north", NORTH, "{\"tfr\": {\"2032\": 1.7}}");
    private static final String NATIONAL = projection("national", NATION, "{\"tfr\": {\"2030\": 1.9}}");

    private final RegionFiles firstFiles = files(3, 2019, YearMonth.of(2020, 6));
    private final RegionFiles unfinishedFiles = files(8, 2021, YearMonth.of(2022, 3));

    @Override
    public CleanRun run() {
        return RUN;
    }

    @Override
    public Stored fill(Api released) throws IOException {
        String first = firstFiles.submit(released, DATASET, false);
        save(released, DATASET, first, NORTH_1);
        save(released, DATASET, first, NATIONAL);
        String second = files(3, 2020, YearMonth.of(2021, 6)).submit(released, DATASET, true);
        save(released, DATASET, second, NORTH_2);
        String third = files(3, 2020, YearMonth.of(2021, 7)).submit(released, DATASET, true);
        save(released, DATASET, third, NORTH_3);
        String outside = "source,population,issued,year,tfr\nSimulated office," + NATION + ",2020,2020,1.8\n";
        released.with("Content-Type", "text/csv")
                .send("POST", "/api/outside-forecasts?dataset=" + DATASET, outside.getBytes(StandardCharsets.UTF_8))
                .expect(202);

        String issued = "/api/forecasts?issued=true&evidence=all&dataset=kept&method=" + String.join(",", SUBJECTS);
        assertEveryVersionWasIssued(released.json(issued + "&measure=tfr&horizon=1"));
        List<String> paths = new ArrayList<>();
        for (String release : List.of(first, second)) {
            for (String measure : List.of("asfr", "births_by_age", "women", "births")) {
                paths.add("/api/exports?format=paths&paths=3&release=" + release + "&measure=" + measure + "&method="
                        + String.join(",", SUBJECTS));
            }
        }
        return new Stored(
                List.of(first, second, third),
                NORTH,
                List.of(
                        issued + "&measure=tfr,mab,births,cfr",
                        "/api/forecasts?issued=true&dataset=kept&measure=tfr,mab,births,cfr",
                        // The prediction intervals by age are not stored, but simulated from the forecast's
                        // distribution on each request, so an upgrade could change them.
                        issued + "&measure=asfr,births_by_age,women&horizon=10&population=" + NORTH + ","
                                + NORTHERN_PLACE),
                paths,
                List.of(
                        "/api/scores?issued=true&evidence=all&dataset=kept&method=ensemble",
                        "/api/scores?issued=true&dataset=kept&method=north,national"),
                List.of(
                        "/api/projections?dataset=kept",
                        "/api/projections/north?dataset=kept",
                        "/api/outside-forecasts?dataset=kept",
                        "/api/datasets/kept/history",
                        "/api/hierarchy?dataset=kept",
                        "/api/observations?dataset=kept&totals=true"),
                views(third));
    }

    private static void assertEveryVersionWasIssued(JsonNode answer) {
        assertThat(answer.get("jobs"))
                .filteredOn(job -> job.get("population").asText().equals(NORTHERN_PLACE))
                .extracting(job -> job.get("subject").asText() + " "
                        + job.get("version").asInt() + " "
                        + job.get("dataThrough").asText())
                .as("forecasts issued for a part of the middle region: name, version and last month of evidence")
                .contains(
                        "ensemble 0 2020-06",
                        "ensemble 0 2021-07",
                        "national 1 2020-06",
                        "national 1 2021-07",
                        "north 1 2020-06",
                        "north 2 2021-06",
                        "north 3 2021-07");
    }

    /**
     * Returns URLs like those that the dashboard and the manual of Fertcast's second version requested, which must
     * still work after an upgrade.
     */
    private static List<String> views(String release) {
        return Stream.of(
                        "datasets",
                        "releases?brief=true",
                        "releases/" + release,
                        "methods",
                        "exports/formats",
                        "runs/" + release,
                        "runs/" + release + "/jobs",
                        "runs/" + release + "/movements?why=true",
                        "observations?dataset=kept&year=2000",
                        "fits?dataset=kept&year=2000",
                        "forecasts?dataset=kept&measure=tfr&status=true&method=ensemble,north",
                        "forecasts?dataset=kept&measure=tfr&issued=true&method=north",
                        "scores?dataset=kept&measure=tfr",
                        "scores?dataset=kept&measure=tfr&issued=true&method=north",
                        "outside-scores?dataset=kept",
                        "totals?dataset=kept",
                        "accuracy?dataset=kept",
                        "overview?dataset=kept",
                        "parts?dataset=kept&depth=2&whole=" + NATION,
                        "births-change?dataset=kept&population=" + NORTH,
                        "monthly-births?dataset=kept&population=" + NATION)
                .map(route -> "/api/" + route)
                .toList();
    }

    /**
     * Uploads the data release whose jobs the upgrade will interrupt. Forecast targets must be saved in its dataset
     * before those jobs start, and saving needs a release. So the dataset first gets a copy of earlier data, whose
     * results are already computed.
     */
    @Override
    public String startUnfinished(Api released) throws IOException {
        save(released, "unfinished", firstFiles.submit(released, "unfinished", false), NORTH_1);
        return unfinishedFiles.submit(released, "unfinished", false);
    }

    @Override
    public void verifyUnfinished(Api upgraded, String release) {
        String served = "/api/forecasts?measure=tfr,births&horizon=10&release=" + release;
        Commands.assertPrints(upgraded.csv(served), forecast("--method=ensemble"));
        Commands.assertPrints(upgraded.csv(served + "&method=north"), forecast("--assume=" + targetsFile()));
    }

    private String[] forecast(String choice) {
        return new String[] {
            "forecast",
            unfinishedFiles.births().toString(),
            unfinishedFiles.monthly().toString(),
            "--regions=" + unfinishedFiles.regions(),
            "--measure=tfr,births",
            "--horizon=10",
            choice
        };
    }

    private Path targetsFile() {
        try {
            return Files.writeString(unfinishedFiles.births().resolveSibling("north.json"), NORTH_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Saves a projection (a user's targets for a forecast) under a dataset's current release, and waits until all its
     * forecasts are stored.
     */
    private static void save(Api api, String dataset, String release, String projection) {
        api.awaitDone(release);
        JsonNode saved = api.post("/api/projections?dataset=" + dataset, projection)
                .expect(202)
                .json();
        // The number of jobs to wait for: one for the region that has the targets, and one for each region or place
        // within it.
        int populations = saved.get("population").asText().equals(NORTH) ? 3 : 5;
        String jobs =
                "/api/runs/" + release + "/jobs?method=" + saved.get("name").asText();
        await("the jobs of " + saved)
                .atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(api.json(jobs))
                        .filteredOn(job -> job.get("version").equals(saved.get("version")))
                        .hasSize(populations));
        api.awaitDone(release);
    }

    private static RegionFiles files(int places, int lastYear, YearMonth lastMonth) {
        try {
            return RegionFiles.write(places, lastYear, lastMonth);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String projection(String name, String population, String targets) {
        return "{\"name\": \"" + name + "\", \"population\": \"" + population + "\", \"targets\": " + targets + "}";
    }
}
