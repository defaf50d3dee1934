package org.fertcast.system.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.servers.Ports;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Switchboard;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * Runs the services on an office's own PostgreSQL, which accepts only TLS. The address names no TLS mode, and has two
 * hosts: first a read-only standby, and then a relay that usually leads to the primary.
 */
@OwnServers
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OwnDatabaseTest {
    private EmbeddedPostgres primary;
    private EmbeddedPostgres standby;
    private Switchboard first;
    private Switchboard second;
    private Standalone system;
    private Api api;
    private String run;

    @BeforeAll
    void start() throws IOException, SQLException {
        String openssl = Workspace.tool("openssl");
        Path folder = Workspace.folder("own-database");
        primary = Office.startServer(folder.resolve("primary"));
        primary.stop();
        requireTls(openssl, folder.resolve("primary/postgres"));
        Program.run("cp", "-a", folder + "/primary", folder + "/standby").checked();
        Files.createFile(folder.resolve("standby/postgres/standby.signal"));
        standby = new EmbeddedPostgres(folder.resolve("standby"));
        primary.start();
        standby.start();
        first = new Switchboard(Office.port(standby));
        second = new Switchboard(Office.port(primary));

        Path watched = Files.createDirectory(folder.resolve("watched"));
        Files.writeString(watched.resolve("births.csv"), "This is no table.\n");
        Map<String, String> settings = Office.settings(
                "postgresql://%s:%d,%1$s:%d/postgres".formatted(Ports.LOOPBACK, first.port(), second.port()));
        settings.put("FERTCAST_SOURCES_FOLDER_PATH", watched.toString());
        Path data = SmallData.folder(3201);
        system = Standalone.start("own-database-up", settings, data.toString());
        api = system.api();
        String release = Office.firstRelease(system);
        api.awaitDone(release);
        run = "/api/runs/" + release;
    }

    private static void requireTls(String openssl, Path data) throws IOException {
        Path key = data.resolve("server.key");
        Program.run(
                        openssl,
                        "req",
                        "-x509",
                        "-nodes",
                        "-subj",
                        "/CN=unknown",
                        "-keyout",
                        key.toString(),
                        "-out",
                        data.resolve("server.crt").toString())
                .checked();
        Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-------"));
        Files.writeString(data.resolve("postgresql.auto.conf"), "ssl = on\n");
        Files.writeString(data.resolve("pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
    }

    @BeforeEach
    void awaitBothDrivers() {
        Office.awaitAnswer(system, run);
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {system, first, second}) {
            if (part != null) {
                part.close();
            }
        }
        if (standby != null) {
            standby.stop();
            primary.stop();
        }
    }

    @Test
    void thePoolsLeaveAStandbyThatStaysUpAndSayWhyTheyWait() {
        second.pointAt(Office.port(standby));
        second.hangUp();
        Office.awaitRefusal(system, run, "PostgreSQL is read-only");
        awaitInEveryService("read_only");
        Path data = SmallData.folder(3202);
        assertThat(api.upload("moved", data).expect(503).body()).contains("PostgreSQL is read-only");

        second.pointAt(Office.port(primary));

        Office.awaitAnswer(system, "/api/releases");
        Office.awaitAnswer(system, run);
        Office.verify(api, api.submit("moved", data), data);
    }

    @Test
    void aStoppedDatabaseShowsOnAnIdleSystemAndTheOtherAlertsKeepTheirValues() {
        Map<String, Double> kept = Map.of(
                "fertcast_run_jobs{dataset=\"simulated\",state=\"computed\"",
                api.json(run).get("computed").asDouble(),
                "fertcast_sources_failing",
                1.0,
                "fertcast_releases_held",
                0.0,
                "fertcast_releases_set_aside",
                0.0);
        kept.forEach((series, value) -> Office.awaitMetric(system, value, series));

        standby.stop();
        primary.stop();
        try {
            awaitInEveryService("unreachable");
            String metrics = Office.metrics(api);
            kept.forEach((series, value) ->
                    assertThat(Office.values(metrics, series)).as(series).containsExactly(value));
            assertThat(api.get(run).expect(503).body()).contains("PostgreSQL is not answering");
        } finally {
            primary.start();
            standby.start();
        }
    }

    @Test
    void eventsWaitForARevokedGrantAndForAMissingTable() throws SQLException {
        Office.administer(primary, "revoke insert on evaluation.result from office");
        Office.administer(primary, "alter table fit.plan rename to mislaid");
        Path data = SmallData.folder(3203);
        String release = api.submit("waiting", data);

        Office.awaitMetric(system, 1, fault("table") + ",service=\"fit\"");
        Office.administer(primary, "alter table fit.mislaid rename to plan");
        Office.awaitMetric(system, 1, fault("privilege") + ",service=\"evaluation\"");
        Office.administer(primary, "grant insert on evaluation.result to office");

        Office.verify(api, release, data);
    }

    private void awaitInEveryService(String reason) {
        system.program()
                .awaitThat(
                        reason,
                        () -> Office.values(Office.metrics(api), fault(reason)).equals(List.of(1.0, 1.0, 1.0, 1.0)));
    }

    private static String fault(String reason) {
        return "fertcast_database_fault{reason=\"" + reason + "\"";
    }
}
