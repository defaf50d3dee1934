package org.fertcast.system.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.Topics;
import org.fertcast.servers.EmbeddedKafka;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.servers.Folders;
import org.fertcast.servers.Ports;
import org.fertcast.servers.Server;
import org.fertcast.system.faults.CleanRun;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Switchboard;
import org.fertcast.system.harness.TestPorts;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * Takes from a running system what its servers had acknowledged: PostgreSQL's last commits, and Kafka's whole disk. The
 * broker's own limit on records is lower than some events. Nobody restarts or resends anything.
 */
@OwnServers
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LostWorkTest {
    private static final CleanRun RUN = new CleanRun("rw,freeze-slope", SmallData.MODEL, 10);
    private static final int LAST_YEAR = 1950 + SmallData.YEARS - 1;
    private static final String CODE = SimulatedData.release(1, 1, 1).codes().get(0);

    private final Path folder = Workspace.folder("lost-work");
    private final EmbeddedKafka kafka =
            new EmbeddedKafka(folder, settings -> settings.setProperty("message.max.bytes", "4000"));

    private EmbeddedPostgres primary;
    private EmbeddedPostgres standby;
    private Switchboard address;
    private Switchboard replication;
    private Standalone system;
    private Api api;

    @BeforeAll
    void start() throws IOException, SQLException {
        kafka.start();
        primary = Office.startServer(folder.resolve("primary"));
        Office.administer(primary, "alter system set wal_level = replica");
        Office.administer(primary, "alter system set max_wal_senders = 2");
        primary.stop();
        primary.start();
        primary.stop();
        address = new Switchboard(Office.port(primary));
        replication = new Switchboard(Office.port(primary));
        Program.run("cp", "-a", folder + "/primary", folder + "/standby").checked();
        Files.createFile(folder.resolve("standby/postgres/standby.signal"));
        Files.writeString(
                folder.resolve("standby/postgres/postgresql.auto.conf"),
                "primary_conninfo = 'host=%s port=%d user=%s password=%s'%n"
                        .formatted(Ports.LOOPBACK, replication.port(), EmbeddedPostgres.USER, primary.password()),
                StandardOpenOption.APPEND);
        standby = new EmbeddedPostgres(folder.resolve("standby"));
        primary.start();
        standby.start();

        Map<String, String> settings =
                Office.settings("postgresql://" + Ports.LOOPBACK + ":" + address.port() + "/postgres");
        settings.putAll(RUN.settings());
        settings.putAll(Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka.address(), "FERTCAST_WORKERS", "1"));
        system = Standalone.start(
                "lost-work-up",
                settings,
                SmallData.folder(1, SmallData.YEARS, 3230).toString());
        api = system.api();
        system.program().awaitThat("the first run", () -> system.program().log().contains("Done: "));
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {system, address, replication}) {
            if (part != null) {
                part.close();
            }
        }
        Stream.of(standby, primary, kafka).filter(Objects::nonNull).forEach(Server::stop);
    }

    @Test
    @Order(1)
    void aFailoverThatLosesCommitsIsMadeGoodFromKafka() throws SQLException {
        Path runningData = SmallData.folder(6, SmallData.YEARS, 3231);
        String running = api.submit("running", runningData);
        system.program().awaitThat("the standby's jobs", () -> count(standby, "fit.job where not ended") > 0);
        replication.pointAt(TestPorts.free());
        replication.hangUp();

        Path lostData = SmallData.folder(1, SmallData.YEARS, 3232);
        String lost = api.submit("lost", lostData);
        String mistake = api.submit("lost", SmallData.folder(1, SmallData.YEARS, 3233));
        api.post("/api/releases/" + mistake + "/withdraw", "").expect(200);
        api.awaitDone(running);
        api.awaitDone(lost);
        String projection =
                "{\"name\": \"main\", \"population\": \"" + CODE + "\", \"targets\": {\"tfr\": {\"2000\": %s}}}";
        api.post("/api/projections?dataset=running", projection.formatted("1.8"))
                .expect(202);
        system.program().awaitThat("the projection's event", () -> count(primary, "evaluation.saved_projection") == 1);

        primary.crash();
        assertThat(count(standby, "ingest.release where dataset = 'lost'")).isZero();
        assertThat(count(standby, "fit.job where not ended")).isPositive();
        Office.administer(standby, "select pg_promote()");
        address.pointAt(Office.port(standby));

        Path laterData = SmallData.folder(1, SmallData.YEARS, 3234);
        String later = accepted(() -> api.upload("later", laterData)).get("id").asText();
        assertThat(accepted(() -> api.post("/api/projections?dataset=running", projection.formatted("1.9")))
                        .findValue("version")
                        .asInt())
                .isEqualTo(2);
        RUN.verify(api, running, runningData, LAST_YEAR);
        RUN.verify(api, lost, lostData, LAST_YEAR);
        RUN.verify(api, later, laterData, LAST_YEAR);
        assertThat(api.json("/api/releases/" + lost).get("current").asBoolean()).isTrue();
        assertThat(api.json("/api/releases/" + lost).at("/upload/warnings/0").asText())
                .contains("rebuilt from Kafka");
        assertThat(api.json("/api/datasets/lost/history").findValuesAsText("action"))
                .containsExactly("withdrawn", "uploaded", "uploaded");
        assertThat(count(standby, "(select from ingest.history group by sequence having count(*) > 1) twice"))
                .isZero();
        system.program().awaitThat("the end of fit's jobs", () -> count(standby, "fit.job where not ended") == 0);
    }

    @Test
    @Order(2)
    void whatEvaluationLacksIsAskedForAgain() throws SQLException {
        Path data = SmallData.folder(2, SmallData.YEARS, 3235);
        String release = api.submit("forgetful", data);
        api.awaitDone(release);
        String ofIt = " where release = '" + release + "'";

        Office.administer(standby, """
                set search_path = evaluation;
                delete from result where job in (select job from run_job %1$s and origin = %2$d);
                delete from run_job %1$s and population = '%3$s';
                delete from run_part %1$s and population = '%3$s';
                update run_job set settled = false %1$s and origin = %2$d;
                update run set finished_at = null %1$s""".formatted(ofIt, LAST_YEAR, CODE));

        RUN.verify(api, release, data, LAST_YEAR);
    }

    @Test
    @Order(3)
    void anEventThatKafkaRefusesHoldsUpNoOtherAndGoesOnceItFits() throws Exception {
        Path data = SmallData.folder(1, SmallData.YEARS, 3236);
        String earlier =
                api.json("/api/releases?dataset=simulated").get(0).get("id").asText();
        limit(Topics.OBSERVATIONS, 4000);

        String release = api.submit("refused", data);
        Office.awaitMetric(system, 1, "fertcast_events_refused{service=\"ingest\"");
        api.post("/api/releases/" + earlier + "/withdraw", "").expect(200);
        system.program()
                .awaitThat(
                        "the withdrawal",
                        () -> api.json("/api/runs/" + earlier)
                                .get("state")
                                .asText()
                                .equals("withdrawn"));

        limit(Topics.OBSERVATIONS, 1_048_588);
        RUN.verify(api, release, data, LAST_YEAR);
        Office.awaitMetric(system, 0, "fertcast_events_refused{service=\"ingest\"");
    }

    @Test
    @Order(4)
    void aResultThatKafkaRefusesFailsItsJobWithTheReason() throws Exception {
        Path data = SmallData.folder(1, SmallData.YEARS, 3239);
        limit(Topics.FORECASTS, 700);

        String release = api.submit("unsent", data);

        assertThat(api.awaitDone(release).get("failed").asInt()).isPositive();
        limit(Topics.FORECASTS, 1_048_588);
        for (JsonNode job : api.json("/api/runs/" + release + "/jobs?state=failed")) {
            assertThat(job.get("reason").asText()).contains("max.message.bytes");
            api.post("/api/jobs/" + job.get("id").asText() + "/retry", "").expect(202);
        }
        system.program()
                .awaitThat(
                        "the retries",
                        () -> api.awaitDone(release).get("failed").asInt() == 0);
        RUN.verify(api, release, data, LAST_YEAR);
    }

    @Test
    @Order(5)
    void valuesThatAServiceLacksAreReadAgain() throws SQLException {
        Path data = SmallData.folder(1, SmallData.YEARS, 3240);
        String release = api.submit("valueless", data);
        api.awaitDone(release);
        String ofIt = " from evaluation.release_population where release = '" + release + "'";

        Office.administer(standby, """
                insert into evaluation.awaited select release, hash %1$s;
                delete from evaluation.observation where hash in (select hash %1$s)""".formatted(ofIt));

        system.program().awaitThat("the values", () -> count(standby, "evaluation.awaited") == 0);
        RUN.verify(api, release, data, LAST_YEAR);
    }

    @Test
    @Order(6)
    void aBrokerThatLosesItsDiskGetsItsTopicsAndWorkAgain() throws IOException {
        Path data = SmallData.folder(6, SmallData.YEARS, 3237);
        String release = api.submit("emptied", data);
        system.program().awaitThat("its jobs", () -> count(standby, "fit.job where not ended") > 0);

        kafka.stop();
        assertThat(api.get("/api/runs/" + release).body()).doesNotContain("\"done\"");
        Folders.delete(folder.resolve("kafka"));
        kafka.start();

        Path laterData = SmallData.folder(1, SmallData.YEARS, 3238);
        String later = api.submit("after", laterData);
        RUN.verify(api, release, data, LAST_YEAR);
        RUN.verify(api, later, laterData, LAST_YEAR);
    }

    /** Repeats a request while it is refused with 503, and returns its answer. */
    private static JsonNode accepted(Callable<Api.Answer> request) {
        return await().atMost(Program.PATIENCE)
                .until(request, answer -> answer.status() != 503)
                .expect(202)
                .json();
    }

    private void limit(String topic, int bytes) throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.address()))) {
            AlterConfigOp change = new AlterConfigOp(
                    new ConfigEntry("max.message.bytes", Integer.toString(bytes)), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(change)))
                    .all()
                    .get();
        }
    }

    private static long count(EmbeddedPostgres server, String rows) {
        try (Connection connection =
                        DriverManager.getConnection("jdbc:" + server.url(), EmbeddedPostgres.USER, server.password());
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("select count(*) from " + rows)) {
            row.next();
            return row.getLong(1);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
