package org.fertcast.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.EventJson;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.Packed;
import org.fertcast.events.Topics;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Cluster;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.SlowJob;
import org.fertcast.system.harness.SmallData;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Tests the four services as separate processes, under faults. Each case must end with the same results as a run
 * without faults. The cases tagged "long" run only on request.
 */
@OwnServers
@Order(1)
class FaultTest {
    private static final CleanRun CLEAN = new CleanRun("ensemble,rw", "quadratic-spline", 12);
    private static final int YEARS = 40;
    private static final int LAST_YEAR = 1950 + YEARS - 1;
    private static final int LARGE = 12;
    private static final int SMALL = 2;
    private static final List<String> TOPICS = List.of(
            Topics.RELEASES,
            Topics.OBSERVATIONS,
            Topics.RUNS,
            Topics.DEFAULT_JOBS,
            Topics.CURRENT_JOBS,
            Topics.BACKTEST_JOBS,
            Topics.SLOW_JOBS,
            Topics.FITS,
            Topics.FORECASTS);
    private static final AtomicInteger SEED = new AtomicInteger(700);

    private static Cluster cluster;
    private static Api api;
    private static Broker broker;

    /** A test case's own dataset and data. No other case has the same data, so no result can be reused. */
    private record Case(String dataset, Path data) {
        static Case of(int populations) {
            int seed = SEED.incrementAndGet();
            return new Case("fault-" + seed, SmallData.folder(populations, YEARS, seed));
        }

        String submit() {
            return api.submit(dataset, data);
        }

        void verify(String release) {
            CLEAN.verify(api, release, data, LAST_YEAR);
        }
    }

    @BeforeAll
    static void start() {
        Map<String, String> settings = new HashMap<>(CLEAN.settings());
        // With more worker threads, all the jobs for an upload could finish before the test injects its fault.
        settings.put("FERTCAST_WORKERS", "1");
        settings.putAll(SlowJob.SETTINGS);
        cluster = Cluster.start("faults", settings);
        api = cluster.api();
        broker = new Broker(cluster.infrastructure().kafkaAddress());
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    /** The services restart on schemas that a newer version has migrated, as old replicas do in a rolling upgrade. */
    @Test
    void jobsOfAllFourTopicsFinishAfterEveryServiceIsKilledAtOnce() throws SQLException {
        Case run = Case.of(LARGE);
        String release = midRun(run.submit());
        SlowJob.order(api, release);
        List<Cluster.Replica> all =
                Stream.of(Service.values()).map(cluster::replica).toList();

        all.forEach(replica -> replica.program().kill());
        for (Service service : Service.values()) {
            query("insert into " + service.id() + ".flyway_schema_history values (9999, '9999.1', 'newer', 'SQL',"
                    + " 'V9999.1__newer.sql', 1, 'newer', now(), 1, true) returning version");
        }
        all.forEach(replica -> replica.program().start());
        all.forEach(Cluster.Replica::awaitReady);

        SlowJob.verify(api, release, run.data());
        run.verify(release);
        for (String topic : List.of(Topics.DEFAULT_JOBS, Topics.CURRENT_JOBS, Topics.BACKTEST_JOBS, Topics.SLOW_JOBS)) {
            assertThat(broker.read(topic)).as(topic).isNotEmpty();
        }
    }

    @Tag("long")
    @ParameterizedTest
    @EnumSource(Service.class)
    void aRunFinishesAfterOneServiceIsKilled(Service service) {
        Case run = Case.of(LARGE);
        String release = service == Service.FIT ? midFit(run) : midRun(run.submit());

        cluster.replica(service).program().kill();
        cluster.replica(service).restart();

        run.verify(release);
    }

    @Test
    void runsFinishAfterTheBrokerRestartsAndAnUploadWaitsForIt() {
        Case running = Case.of(LARGE);
        Case queued = Case.of(SMALL);
        String first = midRun(running.submit());

        cluster.infrastructure().kafka().stop();
        String second = queued.submit();
        // The services must stay ready without the broker, since reads and uploads do not need it and Kubernetes sends
        // no request to a pod that is not ready.
        await().during(Duration.ofSeconds(3))
                .atMost(Program.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> Stream.of(Service.values())
                        .allMatch(service -> cluster.replica(service).api().isReady()));
        assertThat(api.csv("/api/observations?release=" + first)).contains("ALDORIA");
        // Kafka is down, so the event that announces the uploaded data is only in the database's table of unsent
        // events. It must survive a kill of the process that accepted the upload.
        cluster.replica(Service.INGEST).program().kill();
        cluster.infrastructure().kafka().start();
        cluster.replica(Service.INGEST).restart();

        running.verify(first);
        queued.verify(second);
    }

    @Test
    void aRunFinishesAfterTheDatabaseRestartsAndAnUploadIsRefusedMeanwhile() {
        Case running = Case.of(LARGE);
        Case refused = Case.of(SMALL);
        String first = midRun(running.submit());

        cluster.infrastructure().postgres().stop();
        Api.Answer answer = api.upload(refused.dataset(), refused.data());
        cluster.infrastructure().postgres().start();

        assertThat(answer.expect(503).json().get("detail").asText()).contains("PostgreSQL");
        Stream.of(Service.values()).map(cluster::replica).forEach(Cluster.Replica::awaitReady);
        running.verify(first);
        refused.verify(refused.submit());
    }

    @Test
    void everyEventDeliveredTwiceChangesNothing() throws Exception {
        Case run = Case.of(SMALL);
        String release = run.submit();
        api.awaitDone(release);
        SlowJob.order(api, release);
        SlowJob.verify(api, release, run.data());
        JsonNode done = api.awaitDone(release);
        await().atMost(Program.PATIENCE).until(broker::isDrained);
        String stored = checksum();

        int repeated = broker.repeat(TOPICS);
        await().atMost(Program.PATIENCE).until(broker::isDrained);

        assertThat(repeated).isGreaterThan(3 * done.get("computed").asInt() - SMALL);
        assertThat(checksum()).isEqualTo(stored);
        assertThat(api.json("/api/runs/" + release)).isEqualTo(done);
        run.verify(release);
    }

    @Test
    void anUnreadableEventIsSetAsideWithItsReason() throws Exception {
        byte[] junk = "{\"type\": \"method-fitted.v1\", \"job\": ".getBytes(StandardCharsets.UTF_8);
        broker.send(TOPICS.stream()
                .map(topic -> new ProducerRecord<byte[], byte[]>(topic, junk))
                .toList());

        Case run = Case.of(SMALL);
        run.verify(run.submit());

        for (String service : List.of("fit", "forecast", "evaluation")) {
            assertThat(broker.read(Topics.deadLetters(service))).isNotEmpty().allSatisfy(letter -> {
                assertThat(letter.value()).isEqualTo(junk);
                assertThat(new String(
                                letter.headers()
                                        .lastHeader("dead-letter-reason")
                                        .value(),
                                StandardCharsets.UTF_8))
                        .contains("Not a readable");
            });
        }
    }

    @Test
    void anOldReleaseAfterANewOneIsKeptButReplacesNothing() {
        Release whole = SimulatedData.release(SMALL, YEARS, SEED.incrementAndGet());
        Path newer = SmallData.upTo("newer", whole, LAST_YEAR);
        Path older = SmallData.upTo("older", whole, LAST_YEAR - 2);

        String current = api.submit("out-of-order", newer);
        String late = api.submit("out-of-order", older);

        CLEAN.verify(api, current, newer, LAST_YEAR);
        CLEAN.verify(api, late, older, LAST_YEAR - 2);
        assertThat(api.json("/api/releases/" + late).get("current").asBoolean()).isFalse();
        assertThat(api.json("/api/forecasts?method=rw&measure=tfr&dataset=out-of-order")
                        .get("release")
                        .asText())
                .isEqualTo(current);
    }

    @Test
    void twoUploadsAtOnceAreBothMergedIn() {
        Release whole = SimulatedData.release(SMALL, YEARS, SEED.incrementAndGet());
        List<Path> halves = whole.populations().stream()
                .map(one -> SmallData.upTo("half-" + one.code(), new Release(List.of(one)), LAST_YEAR))
                .toList();

        List<CompletableFuture<String>> uploads = halves.stream()
                .map(half -> CompletableFuture.supplyAsync(
                        () -> api.submit("at-once", half), task -> new Thread(task).start()))
                .toList();
        List<String> ids = uploads.stream().map(CompletableFuture::join).toList();

        String current = ids.stream()
                .filter(id -> api.json("/api/releases/" + id).get("current").asBoolean())
                .findAny()
                .orElseThrow();
        CLEAN.verify(api, current, SmallData.upTo("both", whole, LAST_YEAR), LAST_YEAR);
    }

    @Test
    void aFailedJobIsListedStopsNoOtherAndCanBeRetried() throws Exception {
        Case run = Case.of(SMALL);
        cluster.replica(Service.FORECAST).program().stop();
        String release = run.submit();
        String job = await().atMost(Program.PATIENCE)
                .until(
                        () -> api.get("/api/runs/" + release + "/jobs?method=rw"),
                        answer -> answer.status() == 200 && !answer.json().isEmpty())
                .json()
                .get(0)
                .get("id")
                .asText();
        // The test removes the job's fitted parameters from Kafka before they are read, and sends a damaged copy
        // instead.
        MethodFitted fit = await().atMost(Program.PATIENCE)
                .until(() -> fitOf(job), Optional::isPresent)
                .orElseThrow();
        await().atMost(Program.PATIENCE).until(() -> count("fit.job where not ended") == 0);
        List<ProducerRecord<byte[], byte[]>> replacements = new ArrayList<>();
        for (var record : broker.dropUnread("fertcast.forecast-fits", Topics.FITS)) {
            boolean damage = record.key() != null && new String(record.key(), StandardCharsets.UTF_8).equals(job);
            byte[] value = damage
                    ? EventJson.encode(new MethodFitted(
                            job, 1, fit.kind(), fit.horizon(), fit.version(), fit.label(), new Packed(new byte[] {
                                1, 2, 3
                            })))
                    : record.value();
            replacements.add(new ProducerRecord<>(Topics.FITS, record.key(), value));
        }
        broker.send(replacements);
        cluster.replica(Service.FORECAST).restart();

        assertThat(api.awaitDone(release).get("failed").asInt()).isOne();
        JsonNode failed = api.json("/api/runs/" + release + "/jobs?state=failed");
        assertThat(failed.findValuesAsText("id")).containsExactly(job);
        assertThat(failed.get(0).get("reason").asText()).contains("damaged");

        api.post("/api/jobs/" + job + "/retry", "").expect(202);
        await().atMost(Program.PATIENCE)
                .until(() -> api.json("/api/runs/" + release).get("failed").asInt() == 0);
        run.verify(release);
    }

    @Test
    void aFullQueueRefusesANewOrderButAnswersARepeat() throws SQLException {
        String release = Case.of(SMALL).submit();
        api.awaitDone(release);
        String order = "{\"release\": \"%s\", \"population\": \"%s\", \"method\": \"%s\"}";
        String code = api.json("/api/releases/" + release)
                .get("populations")
                .get(0)
                .get("code")
                .asText();
        JsonNode first = api.post("/api/jobs", order.formatted(release, code, "rw-drift"))
                .expect(202)
                .json();
        try {
            query("""
                    with filler as (insert into fit.job (id, attempt, request)
                                    select 'filler-' || n, 1, '{"release": "none"}' from generate_series(1, 200) n returning id)
                    insert into fit.job_order select id from filler returning job""");

            JsonNode repeat = api.post("/api/jobs", order.formatted(release, code, "rw-drift"))
                    .expect(202)
                    .json();

            assertThat(repeat.get("id")).isEqualTo(first.get("id"));
            api.post("/api/jobs", order.formatted(release, code, "lee-carter")).expect(429);
        } finally {
            query("delete from fit.job where id like 'filler-%' returning id");
        }
    }

    @Tag("long")
    @Test
    void aReleaseWhoseEventsWereLostCanBeSentAgain() throws Exception {
        Case run = Case.of(SMALL);
        cluster.replica(Service.EVALUATION).program().stop();
        long plans = count("fit.plan");
        String release = run.submit();
        await().atMost(Program.PATIENCE).until(() -> count("fit.plan") > plans && count("fit.outbox") == 0);
        assertThat(broker.dropUnread("fertcast.evaluation-results", Topics.RUNS))
                .isNotEmpty();
        assertThat(broker.dropUnread("fertcast.evaluation-catalog", Topics.OBSERVATIONS))
                .isNotEmpty();
        cluster.replica(Service.EVALUATION).restart();

        api.post("/api/releases/" + release + "/resend", "").expect(202);

        run.verify(release);
    }

    /**
     * The test blocks a job for longer than a minute, which is how long the Kafka connector would by default wait for a
     * record to be acknowledged.
     */
    @Tag("long")
    @Test
    void aJobThatTakesMinutesEndsLikeAnyOther() throws SQLException {
        Case run = Case.of(LARGE);
        String release = midFit(run);

        try (Connection connection = cluster.infrastructure().connect();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("lock table fit.job");
            await().during(Duration.ofSeconds(150))
                    .atMost(Program.PATIENCE)
                    .pollInterval(Duration.ofSeconds(5))
                    .until(() -> cluster.replica(Service.FIT)
                                    .api()
                                    .get("/q/health/live")
                                    .status()
                            == 200);
            assertThat(api.json("/api/runs/" + release).get("pending").asInt()).isPositive();
            connection.rollback();
        }

        run.verify(release);
    }

    @Tag("long")
    @Test
    void oneOfTwoReplicasFinishesTheWork() {
        List<Cluster.Replica> extra = List.of(cluster.add(Service.FIT), cluster.add(Service.FORECAST));
        Case run = Case.of(2 * LARGE);
        String release = run.submit();
        extra.forEach(replica -> replica.program()
                .awaitThat(
                        "a share of the jobs",
                        () -> replica.api().get("/q/metrics").body().contains("fertcast_jobs")));
        midRun(release);

        extra.forEach(replica -> replica.program().kill());

        run.verify(release);
    }

    /**
     * When an unreadable event cannot be set aside as a dead letter, its offset stays uncommitted so that it is not
     * lost.
     */
    @Tag("long")
    @Test
    void aServiceThatHasStoppedConsumingIsUnhealthyUntilItIsRestarted() throws Exception {
        Cluster.Replica forecast = cluster.replica(Service.FORECAST);
        try (Admin admin = Admin.create(broker.settings())) {
            admin.deleteTopics(List.of(Topics.deadLetters("forecast"))).all().get();
        }
        byte[] junk = "{\"type\": \"method-fitted.v1\", \"job\": ".getBytes(StandardCharsets.UTF_8);
        broker.send(List.of(new ProducerRecord<>(Topics.FITS, junk)));

        forecast.program()
                .awaitThat(
                        "a failed liveness check",
                        () -> forecast.api().get("/q/health/live").status() == 503);

        forecast.program().kill();
        forecast.restart();
        Case run = Case.of(SMALL);
        run.verify(run.submit());
    }

    @Tag("long")
    @Test
    void onlyEventsThatEveryReaderHasFinishedAreTrimmed() throws Exception {
        Case run = Case.of(SMALL);
        cluster.replica(Service.FORECAST).program().stop();
        String release = run.submit();
        int forecasts = SMALL * 2 * (CLEAN.backtests() + 1);
        await().atMost(Program.PATIENCE)
                .until(() ->
                        api.get("/api/runs/" + release).json().path("pending").asInt() == forecasts
                                && count("fit.job where not ended") == 0);
        Cluster.Replica trimming = cluster.prepare(
                Service.EVALUATION, Map.of("FERTCAST_TOPICS_KEEP_FINISHED", "0s", "FERTCAST_TOPICS_TRIM_EVERY", "1s"));
        try (Program program = trimming.program().start()) {
            program.awaitThat(
                    "trimming", () -> broker.read(Topics.BACKTEST_JOBS).isEmpty());
            assertThat(broker.read(Topics.FITS)).hasSizeGreaterThanOrEqualTo(forecasts);

            cluster.replica(Service.FORECAST).restart();
            run.verify(release);
            program.awaitThat(
                    "trimming",
                    () -> broker.read(Topics.FITS).isEmpty()
                            && broker.read(Topics.FORECASTS).isEmpty());
        }
    }

    /** Waits until some of the jobs for a data release are done and some are not, and returns the release's id. */
    private static String midRun(String release) {
        api.awaitMidRun(release);
        return release;
    }

    /**
     * Submits the test case's release of data, and waits until fitting has begun. Waiting for a first score would be
     * too late, since fitting can be over by then.
     */
    private static String midFit(Case run) {
        await().atMost(Program.PATIENCE).until(() -> count("fit.job where not ended") == 0);
        long before = fitsTimed();
        String release = run.submit();
        await().atMost(Program.PATIENCE).pollInterval(Duration.ofMillis(20)).until(() -> fitsTimed() > before);
        return release;
    }

    private static long fitsTimed() {
        return cluster.replica(Service.FIT)
                .api()
                .get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("fertcast_jobs_seconds_count"))
                .mapToLong(line -> (long) Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    private static Optional<MethodFitted> fitOf(String job) {
        return broker.read(Topics.FITS).stream()
                .filter(record -> record.key() != null && new String(record.key(), StandardCharsets.UTF_8).equals(job))
                .map(record -> (MethodFitted) EventJson.decode(record.value()))
                .findAny();
    }

    private static long count(String rows) throws SQLException {
        return Long.parseLong(query("select count(*) from " + rows));
    }

    private static String checksum() throws SQLException {
        StringBuilder all = new StringBuilder();
        for (String table : List.of(
                "evaluation.result",
                "evaluation.score",
                "evaluation.run_job",
                "evaluation.release",
                "fit.job",
                "fit.plan")) {
            all.append(table)
                    .append(' ')
                    .append(query(
                            "select md5(string_agg(md5(t::text), '' order by md5(t::text))) from " + table + " t"))
                    .append('\n');
        }
        return all.toString();
    }

    private static String query(String sql) throws SQLException {
        try (Connection connection = cluster.infrastructure().connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            row.next();
            return row.getString(1);
        }
    }
}
