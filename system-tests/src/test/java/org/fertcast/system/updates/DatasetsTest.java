package org.fertcast.system.updates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Commands;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Shared;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;

/**
 * Tests, through all four services, the withdrawal of releases, the deletion of datasets, data besides rates by age
 * (such as monthly births), and forecasts under a user's targets.
 */
class DatasetsTest {
    private static final int LAST_YEAR = 1979;
    private static final String CODE = SimulatedData.release(1, 1, 1).codes().get(0);

    private final Api api = Shared.standalone().api();

    private List<String> command(String... words) {
        return Commands.output(
                Stream.concat(Stream.of(words), Stream.of("--url", api.uri("").toString()))
                        .toArray(String[]::new));
    }

    private String importAndWait(String dataset, String... arguments) {
        return command(Stream.concat(Stream.of("import", "--wait", "--dataset", dataset), Stream.of(arguments))
                        .toArray(String[]::new))
                .get(0);
    }

    private void awaitServed(String dataset, String release) {
        await().atMost(Program.PATIENCE)
                .until(() -> api.get("/api/observations?year=1950&dataset=" + dataset)
                        .json()
                        .path("release")
                        .asText()
                        .equals(release));
    }

    private static String write(String name, String text) throws IOException {
        return Files.writeString(Workspace.folder("datasets/" + name).resolve(name), text)
                .toString();
    }

    @Test
    void aMistakeIsWithdrawnBroughtBackAndDeleted() {
        Path right = SmallData.folder(2, 30, 820);
        String first = importAndWait("undone", right.toString());
        String wrong = importAndWait("undone", SmallData.folder(2, 31, 821).toString());
        String issued = "/api/forecasts?dataset=undone&issued=true&method=rw&measure=tfr";

        command("withdraw", wrong);
        awaitServed("undone", first);
        assertThat(api.json("/api/runs/" + wrong).get("state").asText()).isEqualTo("withdrawn");
        assertThat(api.json("/api/forecasts?method=rw&measure=tfr&release=" + wrong)
                        .get("rows"))
                .isNotEmpty();

        String next = importAndWait("undone", SmallData.folder(2, 32, 820).toString());
        assertThat(api.json(issued).get("rows").findValuesAsText("origin")).containsOnly("1979", "1981");

        command("current", first);
        awaitServed("undone", first);
        assertThat(command("releases", "--dataset", "undone"))
                .hasSize(4)
                .anyMatch(line -> line.startsWith(next) && line.endsWith("false,false,2"));

        command("delete", "undone", "--yes");
        await().atMost(Program.PATIENCE)
                .until(() -> api.get("/api/runs/" + first).status() == 404);
        assertThat(command("history", "undone"))
                .map(line -> line.split(",", -1)[1])
                .containsExactly("action", "deleted", "made-current", "uploaded", "withdrawn", "uploaded", "uploaded");

        assertThat(importAndWait("undone", right.toString())).isEqualTo(first);
        Commands.assertPrints(
                api.csv("/api/forecasts?dataset=undone&method=rw&measure=tfr"),
                "forecast",
                right.toString(),
                "--method",
                "rw",
                "--measure",
                "tfr");
    }

    @Test
    void aReleaseThatIsTakenOutLeavesNoTraceInTheForecastsOrTheRecord() throws IOException {
        String rates = SmallData.folder(2, 30, 823).toString();
        String other = SimulatedData.release(2, 1, 1).codes().get(1);
        String header = "population,year,tfr\n";
        String right = write("right.csv", header + other + "," + (LAST_YEAR + 1) + ",1.9\n");
        importAndWait("mended", rates);
        String wrong = importAndWait("mended", write("wrong.csv", header + CODE + "," + (LAST_YEAR + 1) + ",4.9\n"));
        String tainted = importAndWait("mended", right);

        command("withdraw", wrong, "--take-out");

        String mended =
                api.json("/api/releases?dataset=mended").get(0).get("id").asText();
        assertThat(mended).isNotIn(wrong, tainted);
        api.awaitDone(mended);
        awaitServed("mended", mended);
        Commands.assertPrints(
                api.csv("/api/forecasts?dataset=mended&measure=tfr"), "forecast", rates, right, "--measure", "tfr");
        String issued =
                "/api/forecasts?dataset=mended&issued=true&measure=tfr&year=" + (LAST_YEAR + 1) + "&population=";
        assertThat(api.json(issued + CODE).get("rows").findValues("point"))
                .isNotEmpty()
                .allMatch(value -> value.asDouble() < 4);

        awaitServed("mended", importAndWait("mended", "--remove", other));
        assertThat(api.json("/api/forecasts?dataset=mended&measure=tfr")
                        .get("rows")
                        .findValuesAsText("population"))
                .containsOnly(CODE);
    }

    @Test
    void totalsAWholeAndAProjectionGiveTheCommandsNumbersOnEachRelease() throws IOException {
        String rates = SmallData.folder(2, 30, 822).toString();
        String totals = write("totals.csv", "population,year,tfr\nSIM_NATION," + (LAST_YEAR + 1) + ",1.9\n");
        String json = "{\"name\": \"main\", \"population\": \"SIM_NATION\", \"targets\": {\"tfr\": {\"2000\": 1.8}}}";
        importAndWait("supplied", rates, "--whole", "SIM_NATION");
        api.post("/api/projections?dataset=supplied", json).expect(202);
        api.post("/api/projections?dataset=supplied", json).expect(200);
        api.post("/api/projections?dataset=supplied", json.replace("SIM_NATION", "Nowhere"))
                .expect(422);

        String release = importAndWait("supplied", totals);

        assertThat(api.json("/api/runs/" + release + "/jobs?kind=backtest").findValuesAsText("state"))
                .containsOnly("reused");
        Commands.assertPrints(
                api.csv("/api/forecasts?dataset=supplied&measure=tfr,births"),
                "forecast",
                rates,
                totals,
                "--whole",
                "SIM_NATION",
                "--measure",
                "tfr,births");
        Commands.assertPrints(
                api.csv("/api/forecasts?dataset=supplied&measure=tfr&method=main&population=" + CODE),
                "forecast",
                rates,
                totals,
                "--whole",
                "SIM_NATION",
                "--measure",
                "tfr",
                "--population",
                CODE,
                "--assume",
                write("main.json", json));
        assertThat(api.json("/api/projections/main?dataset=supplied").get("versions"))
                .hasSize(1);

        api.with("Content-Type", "text/csv")
                .send(
                        "POST",
                        "/api/outside-forecasts?dataset=supplied",
                        "source,population,issued,year,tfr\nOffice,SIM_NATION,1970,1975,2.1\n"
                                .getBytes(StandardCharsets.UTF_8))
                .expect(202);
        assertThat(api.json("/api/outside-forecasts?dataset=supplied")
                        .at("/0/values/0/tfr")
                        .asDouble())
                .isEqualTo(2.1);
    }
}
