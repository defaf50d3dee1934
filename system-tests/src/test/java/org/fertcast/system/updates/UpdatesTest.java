package org.fertcast.system.updates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.system.faults.CleanRun;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * Tests data releases that the system imports by itself, and the jobs that they start. Before the tests, two releases
 * are put in the folder that the system watches for new files.
 */
@OwnServers
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UpdatesTest {
    private static final CleanRun CLEAN = new CleanRun("rw,freeze-slope", "quadratic-spline", 10);
    private static final String SECRET = UUID.randomUUID().toString();
    private static final Release WHOLE = SimulatedData.release(3, 30, 800);
    private static final int LAST_YEAR = 1979;

    private record Call(String id, String timestamp, String signature, String body) {}

    private static final List<Call> CALLS = new CopyOnWriteArrayList<>();
    private static final List<Integer> POLLS = new CopyOnWriteArrayList<>();
    private static final AtomicReference<byte[]> SERVED =
            new AtomicReference<>("<html>Sign in</html>".getBytes(StandardCharsets.UTF_8));

    private static final MockEurostat PORTAL = new MockEurostat();

    private static Mock mock;
    private static Standalone system;
    private static Api api;
    private static Path inbox;
    private static Path newer;
    private static String first;
    private static String second;

    @BeforeAll
    static void dropTwoReleases() throws IOException {
        mock = new Mock();
        mock.on("/hook", exchange -> {
            var headers = exchange.getRequestHeaders();
            Call call = new Call(
                    headers.getFirst("webhook-id"),
                    headers.getFirst("webhook-timestamp"),
                    headers.getFirst("webhook-signature"),
                    new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            boolean again = CALLS.stream().anyMatch(earlier -> earlier.id().equals(call.id()));
            CALLS.add(call);
            Mock.answer(exchange, again ? 204 : 500, new byte[0]);
        });
        mock.on("/asfrRR.txt", exchange -> {
            byte[] body = SERVED.get();
            String etag = "\"" + Arrays.hashCode(body) + "\"";
            boolean unchanged = etag.equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
            POLLS.add(unchanged ? 304 : 200);
            exchange.getResponseHeaders().add("ETag", etag);
            Mock.answer(exchange, unchanged ? 304 : 200, unchanged ? new byte[0] : body);
        });
        mock.on("/stff.csv", exchange -> Mock.answer(exchange, 200, """
                CountryCode,Area,Year,January,February,March,April,May,June,July,August,September,October,November,December,UNK,TOT
                AAA,1,2001,910,820,930,.,.,.,.,.,.,.,.,.,.,.
                """.getBytes(StandardCharsets.UTF_8)));
        inbox = Workspace.folder("inbox");
        Map<String, String> settings = new HashMap<>(CLEAN.settings());
        settings.putAll(Map.of(
                "FERTCAST_SOURCES_FOLDER_PATH",
                inbox.toString(),
                "FERTCAST_SOURCES_FOLDER_DATASET",
                "watched",
                "FERTCAST_SOURCES_FOLDER_SETTLE",
                "1s",
                "FERTCAST_SOURCES_URL_ADDRESS",
                mock.address("/asfrRR.txt?key=hidden"),
                "FERTCAST_SOURCES_URL_DATASET",
                "polled",
                "FERTCAST_WEBHOOK_ADDRESS",
                mock.address("/hook"),
                "FERTCAST_WEBHOOK_SECRET",
                SECRET,
                "FERTCAST_WEBHOOK_BACK_OFF",
                "1s"));
        settings.putAll(Map.of(
                "FERTCAST_SOURCES_STFF_ENABLED",
                "true",
                "FERTCAST_SOURCES_STFF_ADDRESS",
                mock.address("/stff.csv"),
                "FERTCAST_SOURCES_STFF_DATASET",
                "monthly"));
        settings.putAll(PORTAL.serveOn(mock));
        system = Standalone.start(
                "updates", settings, SmallData.folder(1, 12, 801).toString());
        api = system.api();

        first = drop(SmallData.upTo("earlier", WHOLE, LAST_YEAR - 2), 1);
        newer = SmallData.upTo("later", WHOLE, LAST_YEAR);
        second = drop(newer, 2);
    }

    @AfterAll
    static void stop() {
        system.close();
        mock.close();
    }

    @Test
    void theChangesAreReported() {
        JsonNode release = api.json("/api/releases/" + second);

        assertThat(release.get("previous").asText()).isEqualTo(first);
        assertThat(release.at("/changes/yearsAdded").asInt()).isEqualTo(3 * 2);
        assertThat(release.at("/changes/ratesAdded").asInt())
                .isEqualTo(3 * 2 * WHOLE.populations().get(0).rates().ages().count());
        assertThat(release.at("/changes/ratesRevised").asInt()).isZero();
    }

    @Test
    void onlyTheNewOriginsAreComputedAndTheResultsAreThoseOfAFreshStart() {
        JsonNode run = api.json("/api/runs/" + second);

        assertThat(run.get("computed").asInt()).isEqualTo(3 * (2 * 2 + 1));
        assertThat(run.get("reused").asInt()).isEqualTo(3 * 2 * (CLEAN.backtests() - 1));
        CLEAN.verify(api, second, newer, LAST_YEAR);
    }

    @Test
    void theForecastsMovedAsTheRatesDid() {
        Population population = WHOLE.populations().get(0);

        JsonNode row = api.json(
                        "/api/runs/" + second + "/movements?method=rw&year=1990&population=" + population.code())
                .at("/rows/0");

        assertThat(row.get("previous_origin").asInt()).isEqualTo(LAST_YEAR - 2);
        assertThat(row.get("change").asDouble())
                .isCloseTo(
                        population.schedule(LAST_YEAR).tfr()
                                - population.schedule(LAST_YEAR - 2).tfr(),
                        within(1e-4));
    }

    @Test
    void issuedForecastsAreKeptAndScoredApartFromBacktests() {
        String query = "?dataset=watched&method=rw&measure=tfr";

        assertThat(api.csv("/api/forecasts" + query + "&issued=true&origin=" + (LAST_YEAR - 2)))
                .isEqualTo(api.csv("/api/forecasts" + query + "&release=" + first));
        JsonNode scores = api.json("/api/scores" + query + "&issued=true&metric=mafe&population=ALL")
                .get("rows");
        assertThat(scores.findValuesAsText("horizon")).containsExactly("1", "2");
        assertThat(scores.findValuesAsText("n")).containsOnly("3");
        assertThat(api.json("/api/scores" + query + "&issued=true&release=" + first)
                        .get("rows"))
                .isEmpty();
    }

    @Test
    void theWebhookIsSignedAndRetried() throws Exception {
        List<Call> calls = await().atMost(Program.PATIENCE)
                .until(
                        () -> CALLS.stream()
                                .filter(call -> call.id().contains(second))
                                .toList(),
                        found -> found.size() == 2);

        Call call = calls.get(1);
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(SECRET.getBytes(StandardCharsets.UTF_8), "HmacSHA256"));
        assertThat(call.signature())
                .isEqualTo("v1,"
                        + Base64.getEncoder()
                                .encodeToString(mac.doFinal((call.id() + "." + call.timestamp() + "." + call.body())
                                        .getBytes(StandardCharsets.UTF_8))));
        JsonNode notice = new ObjectMapper().readTree(call.body());
        assertThat(notice.get("release").asText()).isEqualTo(second);
        assertThat(notice.at("/run/state").asText()).isEqualTo("done");
    }

    @Test
    void anAddressIsPolledPolitelyAndALoginPageIsNoData() throws IOException {
        await().atMost(Program.PATIENCE)
                .until(() -> source("url").get("failing").asBoolean());
        assertThat(source("url").get("lastError").asText()).contains("web page");

        SERVED.set(Files.readAllBytes(SmallData.folder(1, 12, 802).resolve("asfrRR.txt")));
        api.post("/api/sources/url/check", "").expect(202);
        await().atMost(Program.PATIENCE).until(() -> source("url").hasNonNull("lastRelease"));
        api.post("/api/sources/url/check", "").expect(202);
        await().atMost(Program.PATIENCE).until(() -> POLLS.contains(304));

        assertThat(POLLS).containsExactly(200, 200, 304);
        assertThat(api.json("/api/releases?dataset=polled")).hasSize(1);
        assertThat(api.get("/api/sources").body()).doesNotContain("hidden");
    }

    @Test
    void monthlyBirthsArePolledAndJoinTheRates() throws IOException {
        await().atMost(Program.PATIENCE)
                .until(() -> source("stff").get("failing").asBoolean());
        assertThat(source("stff").get("lastError").asText()).contains("no rates");

        Path rates = Workspace.folder("monthly");
        Files.writeString(
                rates.resolve("rates.csv"),
                IntStream.rangeClosed(15, 49)
                        .mapToObj(age -> "AAA,2000," + age + ",0.05\n")
                        .collect(Collectors.joining("", "population,year,age,rate\n", "")));
        api.submit("monthly", rates);
        api.post("/api/sources/stff/check", "").expect(202);
        await().atMost(Program.PATIENCE).until(() -> source("stff").hasNonNull("lastRelease"));

        JsonNode release =
                api.json("/api/releases/" + source("stff").get("lastRelease").asText());
        assertThat(release.at("/supplements/totals/0/through").asText()).isEqualTo("2001-03");
        assertThat(release.at("/populations/0/lastYear").asInt()).isEqualTo(2000);
    }

    @Test
    void aNewYearOnAPortalIsForecastUnaidedAndARefusalChangesNothing() {
        String before = await().atMost(Program.PATIENCE)
                .until(() -> source("office").path("lastRelease").textValue(), id -> id != null);

        PORTAL.refuses = true;
        await().atMost(Program.PATIENCE)
                .until(() -> source("office").get("failing").asBoolean());
        assertThat(source("office").get("lastError").asText()).contains("status 403", "No access for the key ***");
        assertThat(api.json("/api/releases?dataset=portal")).hasSize(1);

        PORTAL.lastYear = 2021;
        PORTAL.refuses = false;
        String after = await().atMost(Program.PATIENCE)
                .until(() -> source("office").get("lastRelease").asText(), id -> !id.equals(before));
        api.awaitDone(after);
        assertThat(api.json("/api/forecasts?dataset=portal&method=rw&measure=tfr")
                        .at("/rows/0/origin")
                        .asInt())
                .isEqualTo(2021);
    }

    @Test
    void aHalfWrittenFileIsReportedAndImportedOnceItIsWhole() throws IOException {
        byte[] whole =
                Files.readAllBytes(SmallData.upTo("old", WHOLE, LAST_YEAR - 5).resolve("asfrRR.txt"));
        Path file = inbox.resolve("asfrRR.txt");

        Files.write(file, Arrays.copyOf(whole, whole.length / 2 + 7));
        await().atMost(Program.PATIENCE)
                .until(() -> source("folder").get("failing").asBoolean());
        assertThat(source("folder").get("lastError").asText()).contains("asfrRR.txt");
        assertThat(api.json("/api/releases?dataset=watched")).hasSize(2);

        Files.write(file, whole);
        await().atMost(Program.PATIENCE)
                .until(() -> !source("folder").get("failing").asBoolean());
        assertThat(api.json("/api/releases?dataset=watched")).hasSize(3);
    }

    @Test
    @Order(Integer.MAX_VALUE - 1)
    void aFileThatLacksTheEarlyYearsIsHeldUntilItIsConfirmed() throws IOException {
        Path files = Workspace.numberedFolder("data/recent");
        SimulatedData.write(
                new Release(WHOLE.populations().stream()
                        .map(population -> population.within(new Range(LAST_YEAR - 9, LAST_YEAR), null))
                        .toList()),
                files);
        Files.move(files, inbox.resolve("recent"));

        JsonNode held = await().atMost(Program.PATIENCE)
                .until(
                        () -> api.json("/api/releases?dataset=watched").get(0),
                        release -> release.get("held").asBoolean());
        String id = held.get("id").asText();
        assertThat(held.at("/doubts/0/kind").asText()).isEqualTo("years-lost");
        assertThat(api.json("/api/releases/" + second).get("current").asBoolean())
                .isTrue();
        assertThat(api.json("/api/runs/" + id).get("state").asText()).isEqualTo("held");
        await().atMost(Program.PATIENCE)
                .until(() -> CALLS.stream().anyMatch(call -> call.id().contains(id)));
        assertThat(CALLS)
                .filteredOn(call -> call.id().contains(id))
                .allSatisfy(call -> assertThat(call.body()).contains("\"release.held\"", "would lose"));
        assertThat(api.json("/api/runs/" + id + "/jobs")).isEmpty();

        api.post("/api/releases/" + id + "/current", "").expect(200);
        await().atMost(Program.PATIENCE)
                .until(() -> CALLS.stream().anyMatch(call -> call.id().startsWith("run_" + id)));
        api.post("/api/releases/" + second + "/current", "").expect(200);
    }

    /** The backup is a copy of the folder in which Fertcast keeps its data, taken while Fertcast is stopped. */
    @Test
    @Order(Integer.MAX_VALUE)
    void aRestoredBackupComputesOnlyWhatAChangedSettingTouches() throws IOException {
        String before = api.csv("/api/forecasts?method=rw&measure=tfr&release=" + second);
        system.close();
        Path restored = Workspace.folder("restored");
        Program.run("cp", "-a", system.home().toString(), restored.toString()).checked();

        CleanRun more = new CleanRun("rw,freeze-slope,rw-drift", CLEAN.model(), CLEAN.backtests());
        Map<String, String> settings = new HashMap<>(Standalone.PACKAGED);
        settings.putAll(more.settings());
        try (Standalone copy = Standalone.start(Standalone.SCRIPT, restored, settings)) {
            int added = 3 * (CLEAN.backtests() + 1);
            await().atMost(Program.PATIENCE)
                    .until(() -> copy.api()
                                    .json("/api/runs/" + second + "/jobs?method=rw-drift")
                                    .size()
                            == added);
            assertThat(copy.api().awaitDone(second).get("computed").asInt()).isEqualTo(added);
            // The changed setting gives the release a new list of jobs, which arrives one population at a time. Until
            // it is complete, a response can lack some populations.
            assertThat(copy.api().csv("/api/forecasts?method=rw&measure=tfr&release=" + second))
                    .isEqualTo(before);
            more.verify(copy.api(), second, newer, LAST_YEAR);
        }
    }

    /**
     * Copies the files into the folder that the system watches for new data, and waits until the resulting data
     * release, the dataset's nth, has all its jobs done.
     */
    private static String drop(Path folder, int nth) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, inbox.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        String id = await().atMost(Program.PATIENCE)
                .until(() -> api.json("/api/releases?dataset=watched"), releases -> releases.size() == nth)
                .get(0)
                .get("id")
                .asText();
        api.awaitDone(id);
        return id;
    }

    private static JsonNode source(String name) {
        return StreamSupport.stream(api.json("/api/sources").spliterator(), false)
                .filter(source -> source.get("name").asText().equals(name))
                .findAny()
                .orElseThrow();
    }
}
