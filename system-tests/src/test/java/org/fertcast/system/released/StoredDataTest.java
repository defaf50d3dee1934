package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Commands;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Tests an upgrade from each released version: that version stores data in its home folder and is killed while jobs are
 * running, and this build then opens the folder.
 */
@OwnServers
@Order(1)
@ParameterizedClass
@EnumSource(Released.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StoredDataTest {
    /** The CSV responses that the old version of Fertcast gave before the upgrade, by the request's URL. */
    private static final Map<String, String> TABLES = new HashMap<>();

    /** The JSON responses that the old version of Fertcast gave before the upgrade, by the request's URL. */
    private static final Map<String, JsonNode> ANSWERS = new HashMap<>();

    private static Home home;
    private static Home.Stored stored;
    private static Path folder;
    private static Standalone system;
    private static String unfinished;

    @Parameter
    private Released version;

    @BeforeParameterizedClassInvocation
    static void upgrade(Released version) throws IOException {
        String script = script(version);
        home = version.home();
        folder = Workspace.folder("upgrade-" + version.id());
        // Given no data to start with, a program would import and forecast its own simulated dataset.
        String start = SmallData.folder(1, 30, 60).toString();
        try (Standalone released = start(script, Map.of(), start, "--dataset", "start")) {
            Api api = released.api();
            stored = home.fill(api);
            remember(api);
            unfinished = home.startUnfinished(api);
            api.awaitMidRun(unfinished);
            released.program().kill();
        }
        system = start(Standalone.SCRIPT, Map.of());
        system.api().awaitDone(unfinished);
        // If an algorithm has changed, the upgraded program queues new jobs for each dataset's current release. It
        // queues the jobs of a new upload after those, so once this upload is done, the others have been queued.
        system.api().awaitDone(system.api().submit("later", SmallData.folder(1, 30, 63)));
        stored.releases().forEach(system.api()::awaitDone);
        system.api().awaitDone(unfinished);
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        if (system != null) {
            system.close();
        }
    }

    private static String script(Released version) throws IOException {
        return ReleasedBuild.folder(version).resolve("fertcast").toString();
    }

    private static Standalone start(String script, Map<String, String> more, String... arguments) {
        Map<String, String> settings = new HashMap<>(home.run().settings());
        settings.putAll(Standalone.PACKAGED);
        settings.put("FERTCAST_WORKERS", "1");
        settings.putAll(more);
        return Standalone.start(script, folder, settings, arguments);
    }

    private static void remember(Api api) {
        TABLES.clear();
        ANSWERS.clear();
        Stream.of(observations(), stored.issued(), stored.paths(), stored.scores())
                .flatMap(List::stream)
                .forEach(address -> TABLES.put(address, api.csv(address)));
        Stream.of(stored.records(), stored.views())
                .flatMap(List::stream)
                .forEach(address -> ANSWERS.put(address, api.json(address)));
    }

    @Test
    void everyObservationAndSavedRecordIsUnchanged() {
        assertUnchanged(upgraded(), observations());
        for (String address : stored.records()) {
            assertThat(ANSWERS.get(address)).as(address).isNotEmpty();
            assertKeepsValues(address, ANSWERS.get(address), upgraded().json(address));
        }
    }

    @Test
    void everyIssuedForecastIsUnchanged() {
        assertUnchanged(upgraded(), stored.issued());
    }

    /**
     * Sample paths are not stored but drawn when they are read, so a change in how they are drawn would alter forecasts
     * that users have already received.
     */
    @Test
    void thePathsOfIssuedForecastsAreUnchanged() {
        assertUnchanged(upgraded(), stored.paths());
    }

    @Test
    void everyRealTimeScoreIsUnchanged() {
        assertUnchanged(upgraded(), stored.scores());
    }

    @Test
    void theUnfinishedRunEndsInThisBuildsNumbers() {
        home.verifyUnfinished(upgraded(), unfinished);
    }

    @Test
    void noRunIsLeftWithASkippedOrFailedJob() {
        Stream.concat(stored.releases().stream(), Stream.of(unfinished)).forEach(release -> {
            String jobs = "/api/runs/" + release + "/jobs?state=";
            assertThat(upgraded().json(jobs + "computed,reused")).as(release).isNotEmpty();
            assertThat(upgraded().json(jobs + "skipped,failed,pending"))
                    .as(release)
                    .isEmpty();
        });
    }

    /**
     * A report, and a preview of a forecast under a user's targets, are computed from stored fits. Requesting them for
     * the oldest data release shows that this build can use the fits that the old version stored.
     */
    @Test
    void previewsAndReportsAnswerForTheOldestAndTheCurrentRelease() {
        String code = stored.population();
        String targets =
                "{\"name\": \"trial\", \"population\": \"" + code + "\", \"targets\": {\"tfr\": {\"2035\": 1.7}}}";
        for (String release : List.of(stored.releases().get(0), current())) {
            JsonNode preview = upgraded()
                    .post("/api/previews/projection?measure=tfr&year=2035&release=" + release, targets)
                    .expect(200)
                    .json();
            assertThat(preview.at("/rows/0/point").asDouble()).isCloseTo(1.7, within(0.01));
            assertThat(upgraded()
                            .get("/api/report?release=" + release + "&population=" + code)
                            .expect(200)
                            .body())
                    .contains(release, "<svg");
        }
        for (JsonNode saved : upgraded().json("/api/projections?dataset=" + Home.DATASET)) {
            String name = saved.get("name").asText();
            for (String release : List.of(stored.releases().get(0), current())) {
                assertThat(upgraded()
                                .get("/api/report?release=" + release + "&population=" + code + "&method=" + name)
                                .expect(200)
                                .body())
                        .contains(name, "<svg");
            }
        }
    }

    @Test
    void noEventIsSetAside() throws IOException {
        assertThat(Files.readAllLines(system.home().resolve("logs/fertcast.log")))
                .filteredOn(line -> line.contains("dead-letters"))
                .isEmpty();
    }

    /**
     * The OpenAPI document does not list the fields of responses that hold tables, so this test compares the fields of
     * the actual responses before and after the upgrade.
     */
    @Test
    void everyFieldThatTheReleaseAnsweredWithIsStillThere() {
        stored.views()
                .forEach(address -> assertThat(fields(upgraded().json(address)))
                        .as(address)
                        .containsAll(fields(ANSWERS.get(address))));
    }

    /**
     * An older replica may restart during a rolling upgrade. Fertcast's first version must be told to ignore newer
     * database migrations, which later versions do by default.
     */
    @Test
    @Order(Integer.MAX_VALUE)
    void theReleasedProgramStillStartsOnTheMigratedSchemas() throws IOException {
        system.close();
        Map<String, String> tolerant = Stream.of(Service.values())
                .collect(Collectors.toMap(
                        service -> "QUARKUS_FLYWAY_" + service + "_IGNORE_FUTURE_MIGRATIONS", service -> "true"));

        try (Standalone released = start(script(version), version == Released.FIRST ? tolerant : Map.of())) {
            assertUnchanged(released.api(), observations());
        }
    }

    /** Returns a client of this build's program, which is started again if a test has stopped it. */
    private static Api upgraded() {
        if (!system.program().isAlive()) {
            system.restart();
        }
        return system.api();
    }

    private static void assertUnchanged(Api api, List<String> addresses) {
        assertThat(addresses).isNotEmpty();
        for (String address : addresses) {
            List<String> before = TABLES.get(address).lines().toList();
            assertThat(before).as(address).hasSizeGreaterThan(100);
            Commands.assertSameLines(address, api.csv(address).lines().toList(), before);
        }
    }

    /** Checks that a JSON value is unchanged, except that objects may have gained fields. */
    private static void assertKeepsValues(String place, JsonNode before, JsonNode after) {
        if (before.isObject()) {
            before.properties()
                    .forEach(field -> assertKeepsValues(
                            place + "." + field.getKey(), field.getValue(), after.path(field.getKey())));
        } else if (before.isArray()) {
            assertThat(after).as(place).hasSameSizeAs(before);
            for (int i = 0; i < before.size(); i++) {
                assertKeepsValues(place + "[" + i + "]", before.get(i), after.path(i));
            }
        } else {
            assertThat(after).as(place).isEqualTo(before);
        }
    }

    private static String current() {
        return stored.releases().get(stored.releases().size() - 1);
    }

    private static List<String> observations() {
        return stored.releases().stream()
                .map(release -> "/api/observations?release=" + release)
                .toList();
    }

    /** Returns the dotted path of every field in a JSON value, ignoring positions in arrays. */
    private static Set<String> fields(JsonNode node) {
        Set<String> paths = new TreeSet<>();
        if (node.isArray()) {
            node.forEach(item -> paths.addAll(fields(item)));
        }
        node.properties().forEach(field -> {
            paths.add(field.getKey());
            fields(field.getValue()).forEach(inner -> paths.add(field.getKey() + "." + inner));
        });
        return paths;
    }
}
