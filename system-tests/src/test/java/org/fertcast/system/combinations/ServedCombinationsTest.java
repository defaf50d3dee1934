package org.fertcast.system.combinations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Commands;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks that the HTTP routes of a running system give the same numbers as the commands when these are combined: a
 * hierarchy of regions, observed monthly births, future numbers of women that the user supplies, and the user's targets
 * for the forecast.
 */
class ServedCombinationsTest {
    private static final String MEASURES = "tfr,mab,births";
    private static final Pattern TABLE = Pattern.compile("<table>.*?</table>", Pattern.DOTALL);

    private final Api api = Shared.standalone().api();

    @TempDir
    Path folder;

    /**
     * The inputs of one test case, apart from the data and the regions.
     *
     * @param totalsOf the places whose births are observed for {@code months} months after the last year
     * @param womenOf the places whose future numbers of women the user supplies for {@code years} years
     * @param subject the place for which the test sets a forecast target, and asks for a report, an export and a
     *     scenario
     */
    record Combination(
            String dataset, List<String> totalsOf, int months, List<String> womenOf, int years, String subject) {}

    static Stream<Combination> combinations() {
        return Stream.of(
                new Combination("middle-target", List.of("Land"), 18, List.of("Coast"), 30, "West"),
                new Combination("women-of-all-parts", CountryFiles.TOWNS, 6, CountryFiles.TOWNS, 20, "Land"),
                new Combination("part-target", CountryFiles.TOWNS, 12, List.of("Land", "Coast"), 40, "Hills"));
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void everyRouteGivesTheCommandsNumbers(Combination combination) {
        CountryFiles country = new CountryFiles(folder);
        List<String> inputs = List.of(
                country.data(),
                country.monthlyBirths(combination.totalsOf(), combination.months()),
                "--age-definition=completed",
                "--regions=" + country.regions(),
                "--women=" + country.givenWomen(combination.womenOf(), combination.years()));
        String dataset = "?dataset=" + combination.dataset();
        String subject = combination.subject();
        String projection = "{\"name\": \"panel\", \"population\": \"" + subject + "\", \"path\": \""
                + (subject.equals("Hills") ? "model" : "targets") + "\", \"targets\": {\"tfr\": {\"2035\": 2.0}}}";
        String assume = "--assume=" + country.write("panel.json", projection);
        String only = "--population=" + subject;
        String ofProjection = dataset + "&method=panel&population=" + subject;

        String release = run("import", inputs, "--dataset=" + combination.dataset(), "--url=" + api.uri(""))
                .get(0);
        List<String> plain = run("forecast", inputs, "--measure=" + MEASURES);
        List<String> targeted = run("forecast", inputs, "--measure=" + MEASURES, assume);
        api.awaitDone(release);
        assertSame("the forecasts", api.csv("/api/forecasts" + dataset + "&measure=" + MEASURES), plain);

        assertThat(api.json("/api/forecasts" + dataset + "&measure=tfr&year=2030-2100&population=" + subject)
                        .get("warnings"))
                .as("the warning of the years beyond the stored horizon")
                .anyMatch(warning -> warning.asText().startsWith(subject + " by ensemble: The forecast ends in"));
        assertThat(api.get("/api/report" + dataset + "&method=rw&population=" + subject)
                        .expect(200)
                        .body())
                .contains("The regions were not used", "rw takes no evidence");
        String ofRandomWalk = dataset + "&method=rw&measure=tfr&population=" + subject;
        assertThat(api.json("/api/forecasts" + ofRandomWalk).get("notices").findValuesAsText("code"))
                .contains("method-takes-no-parts", "method-takes-no-evidence");
        assertThat(api.json("/api/forecasts" + ofRandomWalk + "&evidence=0")
                        .get("notices")
                        .findValuesAsText("code"))
                .doesNotContain("method-takes-no-evidence");
        assertThat(api.get("/api/exports" + ofRandomWalk + "&format=paths&paths=1")
                        .expect(200)
                        .headers()
                        .firstValue("Fertcast-Warning-Codes")
                        .orElseThrow())
                .contains("method-takes-no-parts");
        assertThat(api.get("/api/exports" + ofRandomWalk.replace("tfr", "asfr") + "&format=hfd")
                        .expect(200)
                        .body())
                .as("the exported file")
                .contains("The regions were not used");
        assertThat(api.json("/api/forecasts" + ofRandomWalk)
                        .get("forecasts")
                        .get(0)
                        .get("warning")
                        .asText())
                .as("the warning that the dashboard's charts show")
                .contains("The regions were not used");

        assertSame(
                "the preview",
                postForCsv("/api/previews/projection" + dataset, projection),
                targeted.stream()
                        .filter(line -> line.startsWith("population,") || line.startsWith(subject + ","))
                        .toList());

        api.post("/api/projections" + dataset, projection).expect(202);
        assertSame(
                "the saved projection",
                awaitLines(
                        "/api/forecasts" + dataset + "&method=panel&format=csv&measure=" + MEASURES, targeted.size()),
                targeted);

        // A release's id depends on its dataset, which the command does not know, so the id is replaced.
        assertSame(
                "the export",
                api.get("/api/exports" + ofProjection + "&format=paths&measure=births&paths=5")
                        .expect(200)
                        .body(),
                run("export", inputs, assume, only, "--format=paths", "--measure=births", "--paths=5").stream()
                        .map(line -> line.replaceAll("[0-9a-f]{32}", release))
                        .toList());

        assertThat(forecastTables(
                        api.get("/api/report" + ofProjection).expect(200).body()))
                .as("the report")
                .hasSize(CountryFiles.TOWNS.contains(subject) ? 1 : 2)
                .isEqualTo(forecastTables(String.join("\n", run("report", inputs, assume, only))));

        String scenario = "{\"population\": \"" + subject + "\", \"moments\": {\"tfr\": {\"2035\": 2.0}}}";
        List<String> withScenario = Stream.concat(Stream.of(country.write("scenario.json", scenario)), inputs.stream())
                .toList();
        assertSame("the scenario", postForCsv("/api/scenarios" + dataset, scenario), run("scenario", withScenario));
    }

    @Test
    void everyRouteNamesTheRegionWhoseTotalsItsWholeCannotUse() {
        CountryFiles country = new CountryFiles(folder);
        List<String> inputs = List.of(
                country.data(),
                country.monthlyBirths(List.of("Coast"), 12),
                "--age-definition=completed",
                "--regions=" + country.regions());
        api.awaitDone(run("import", inputs, "--dataset=one-part", "--url=" + api.uri(""))
                .get(0));

        assertThat(List.of(
                        api.get("/api/forecasts?dataset=one-part&measure=tfr&population=Hills"),
                        api.get("/api/forecasts?dataset=one-part&measure=tfr&population=Land,Hills"),
                        api.get("/api/exports?dataset=one-part&format=hfd&population=Land"),
                        api.get("/api/exports?dataset=one-part&format=hfd&population=Land,Hills"),
                        api.get("/api/report?dataset=one-part&population=Land"),
                        api.post("/api/scenarios?dataset=one-part", "{\"population\": \"Land\"}")))
                .allSatisfy(answer ->
                        assertThat(answer.expect(200).body()).contains("The latest totals of Coast were not used"));
        assertThat(run("export", inputs, "--format=hfd", "--population=Land,Hills"))
                .as("the file that the command exports")
                .anyMatch(line -> line.contains("The latest totals of Coast were not used"));
    }

    private String postForCsv(String route, String json) {
        return api.with("Accept", "text/csv").post(route, json).expect(200).body();
    }

    /** Waits until a table has all its lines. While jobs are running, it holds only what has been computed. */
    private String awaitLines(String route, int lines) {
        return await(route)
                .atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> api.get(route).body(), table -> table.lines().count() >= lines);
    }

    /**
     * Returns a report's tables of the forecast in selected years and by subregion. The other tables depend on what a
     * running system has stored.
     */
    private static List<String> forecastTables(String html) {
        return TABLE.matcher(html)
                .results()
                .map(MatchResult::group)
                .filter(table -> table.contains("<th>Mean age</th>"))
                .toList();
    }

    private static void assertSame(String what, String served, List<String> printed) {
        assertThat(printed).as("what the command prints for %s", what).hasSizeGreaterThan(1);
        Commands.assertSameLines(what, served.lines().toList(), printed);
    }

    private static List<String> run(String command, List<String> inputs, String... options) {
        return Commands.output(Stream.of(Stream.of(command), inputs.stream(), Stream.of(options))
                .flatMap(Function.identity())
                .toArray(String[]::new));
    }
}
