package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.system.faults.CleanRun;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Commands;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** An upgrade: the released program makes a home and is killed in mid-run, and this build opens it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StoredDataTest {
    /** A method for each family of distributions that runs on every release. */
    private static final CleanRun RUN = new CleanRun("ensemble,rw,bayes-cohort,topals", "quadratic-spline", 3);

    private static final Release DATA = SimulatedData.release(3, 62, 61);
    private static final int LAST_YEAR = 2011;
    private static final String ISSUED = "/api/forecasts?issued=true&dataset=kept&method=" + RUN.methods();
    /** These totals are not stored, but drawn again from the stored distribution. */
    private static final String ISSUED_AT_SOME_AGES = ISSUED + "&ages=20-39&measure=tfr,mab,births";

    private static final String REAL_TIME_SCORES = "/api/scores?issued=true&dataset=kept&method=" + RUN.methods();

    private static final Map<String, String> TABLES = new HashMap<>();
    private static final Map<String, Set<String>> FIELDS = new LinkedHashMap<>();

    private static String releasedScript;
    private static Path folder;
    private static Standalone system;
    private static List<String> kept;
    private static String unfinished;
    private static Path unfinishedData;

    @BeforeAll
    static void upgrade() throws IOException {
        releasedScript = ReleasedBuild.folder().resolve("fertcast").toString();
        folder = Workspace.folder("upgrade");
        Path older = SmallData.upTo("kept-older", DATA, LAST_YEAR - 2);
        unfinishedData = SmallData.folder(4, 62, 62);
        try (Standalone released = start(releasedScript, Map.of(), older.toString(), "--dataset", "kept")) {
            Api api = released.api();
            released.program()
                    .awaitThat("the first run", () -> released.program().log().contains("Done: "));
            String first = api.json("/api/releases").at("/0/id").asText();
            String second = api.submit("kept", SmallData.upTo("kept-newer", DATA, LAST_YEAR));
            api.awaitDone(second);
            kept = List.of(first, second);
            remember(api, second);

            unfinished = api.submit("unfinished", unfinishedData);
            api.awaitMidRun(unfinished);
            released.program().kill();
        }
        system = start(Standalone.SCRIPT, Map.of());
        system.api().awaitDone(unfinished);
        // A raised version plans the current releases again. A new release's run comes after that.
        system.api().awaitDone(system.api().submit("later", SmallData.folder(1, 30, 63)));
        kept.forEach(system.api()::awaitDone);
        system.api().awaitDone(unfinished);
    }

    @AfterAll
    static void stop() {
        if (system != null) {
            system.close();
        }
    }

    private static Standalone start(String script, Map<String, String> more, String... arguments) {
        Map<String, String> settings = new HashMap<>(RUN.settings());
        settings.putAll(Standalone.PACKAGED);
        settings.put("FERTCAST_WORKERS", "1");
        settings.putAll(more);
        return Standalone.start(script, folder, settings, arguments);
    }

    private static void remember(Api api, String release) {
        kept.forEach(id -> TABLES.put(observations(id), api.csv(observations(id))));
        List.of(ISSUED, ISSUED_AT_SOME_AGES, REAL_TIME_SCORES).forEach(route -> TABLES.put(route, api.csv(route)));
        List.of(
                        "releases",
                        "releases/" + release,
                        "methods",
                        "exports/formats",
                        "runs/" + release,
                        "runs/" + release + "/jobs",
                        "runs/" + release + "/movements",
                        "observations?dataset=kept&year=2000",
                        "fits?dataset=kept&year=2000",
                        "forecasts?dataset=kept&measure=tfr",
                        "scores?dataset=kept&measure=tfr",
                        "totals?dataset=kept",
                        "accuracy?dataset=kept")
                .forEach(route -> FIELDS.put("/api/" + route, fields(api.json("/api/" + route))));
    }

    @Test
    void everyObservationIsUnchanged() {
        kept.forEach(id -> assertUnchanged(system.api(), observations(id)));
    }

    @Test
    void everyIssuedForecastIsUnchanged() {
        for (String method : RUN.methods().split(",", -1)) {
            assertThat(TABLES.get(ISSUED).lines())
                    .as("both origins of %s were issued", method)
                    .anyMatch(line -> line.contains("," + method + "," + (LAST_YEAR - 2) + ",births,"))
                    .anyMatch(line -> line.contains("," + method + "," + LAST_YEAR + ",asfr,"));
        }
        assertUnchanged(system.api(), ISSUED);
        assertUnchanged(system.api(), ISSUED_AT_SOME_AGES);
    }

    @Test
    void everyRealTimeScoreIsUnchanged() {
        assertUnchanged(system.api(), REAL_TIME_SCORES);
    }

    @Test
    void theUnfinishedRunEndsInThisBuildsNumbers() {
        RUN.verify(system.api(), unfinished, unfinishedData, LAST_YEAR);
    }

    @Test
    void noEventIsSetAside() throws IOException {
        assertThat(Files.readAllLines(system.home().resolve("logs/fertcast.log")))
                .filteredOn(line -> line.contains("dead-letters"))
                .isEmpty();
    }

    /** OpenAPI does not list the fields of tables, so the answers themselves are compared. */
    @Test
    void everyFieldThatTheReleaseAnsweredWithIsStillThere() {
        FIELDS.forEach((route, released) ->
                assertThat(fields(system.api().json(route))).as(route).containsAll(released));
    }

    /** As in a rolling upgrade. The release needs the setting that later builds have by default. */
    @Test
    @Order(Integer.MAX_VALUE)
    void theReleasedProgramStillStartsOnTheMigratedSchemas() {
        system.close();
        Map<String, String> tolerant = Stream.of(Service.values())
                .collect(Collectors.toMap(
                        service -> "QUARKUS_FLYWAY_" + service + "_IGNORE_FUTURE_MIGRATIONS", service -> "true"));

        try (Standalone released = start(releasedScript, tolerant)) {
            assertUnchanged(released.api(), observations(kept.get(1)));
        }
    }

    private static void assertUnchanged(Api api, String route) {
        List<String> before = TABLES.get(route).lines().toList();
        assertThat(before).hasSizeGreaterThan(100);
        Commands.assertSameLines(route, api.csv(route).lines().toList(), before);
    }

    private static String observations(String release) {
        return "/api/observations?release=" + release;
    }

    /** The path of every field, with no regard to the place in a list. */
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
