package org.fertcast.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.InstalledPostgres;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/**
 * Tests a backup of the program's home folder and a dump of an external database. Each is taken while the jobs for an
 * upload are running, and is restored with an empty Kafka. The restored system must finish those jobs without being
 * asked to.
 */
@OwnServers
@Order(4)
class BackupTest {
    private static final CleanRun CLEAN = new CleanRun("ensemble,rw", "quadratic-spline", 12);
    private static final int YEARS = 40;
    private static final int LAST_YEAR = 1950 + YEARS - 1;
    private static final int POPULATIONS = 8;

    @Test
    void aBackupOfARunningHomeFinishesItsRun() {
        Path data = SmallData.folder(POPULATIONS, YEARS, 81);
        Path restored = Workspace.folder("backup-restored");
        String release;
        try (Standalone system = start(Workspace.folder("backup-source"), Map.of(), data.toString())) {
            release = firstRelease(system.api());
            system.api().awaitMidRun(release);
            // The program is paused, or its jobs could all finish while the backup command starts. The database is a
            // separate process and keeps running.
            system.program().signal("STOP");
            try {
                Standalone.command(
                                "backup",
                                restored.resolve("my home").toString(),
                                "--home",
                                system.home().toString())
                        .checked();
            } finally {
                system.program().signal("CONT");
            }
            system.api().awaitMidRun(release);
            system.program().kill();
        }
        assertThat(restored.resolve("my home/kafka")).doesNotExist();

        try (Standalone system = start(restored, Map.of())) {
            CLEAN.verify(system.api(), release, data, LAST_YEAR);
        }
    }

    /**
     * Dumps the database while an upload's jobs are running, and checks that a system restored from the dump finishes
     * them. It uses the dump and restore commands that docs/operations.md gives.
     */
    @Test
    void aDumpOfARunningDatabaseFinishesItsRun() throws SQLException {
        Path data = SmallData.folder(POPULATIONS, YEARS, 82);
        Path folder = Workspace.folder("dump-source");
        String dump = folder.resolve("fertcast.dump").toString();
        try (InstalledPostgres postgres = new InstalledPostgres(folder)) {
            postgres.start();
            String release;
            try (Standalone system = start(folder, database(postgres.url("postgres")), data.toString())) {
                release = firstRelease(system.api());
                system.api().awaitMidRun(release);
                postgres.client(
                        "pg_dump",
                        "--format=custom",
                        "--schema=ingest",
                        "--schema=fit",
                        "--schema=forecast",
                        "--schema=evaluation",
                        "--file=" + dump,
                        "postgres");
                system.program().kill();
            }
            postgres.client("createdb", "restored");
            postgres.client("pg_restore", "--no-owner", "--exit-on-error", "--dbname=restored", dump);
            assertThat(resultsMissing(postgres.url("restored")))
                    .as("jobs left in the dump")
                    .isPositive();

            try (Standalone system = start(Workspace.folder("dump-restored"), database(postgres.url("restored")))) {
                CLEAN.verify(system.api(), release, data, LAST_YEAR);
            }
        }
    }

    private static long resultsMissing(String url) throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection("jdbc:" + url, InstalledPostgres.USER, InstalledPostgres.PASSWORD);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "select (select count(*) from fit.job) - (select count(*) from evaluation.result)")) {
            row.next();
            return row.getLong(1);
        }
    }

    private static Map<String, String> database(String url) {
        return Map.of(
                "FERTCAST_DB_URL", url,
                "FERTCAST_DB_USER", InstalledPostgres.USER,
                "FERTCAST_DB_PASSWORD", InstalledPostgres.PASSWORD);
    }

    private static Standalone start(Path folder, Map<String, String> more, String... paths) {
        Map<String, String> settings = new HashMap<>(CLEAN.settings());
        settings.putAll(Standalone.PACKAGED);
        settings.put("FERTCAST_WORKERS", "1");
        settings.putAll(more);
        return Standalone.start(Standalone.SCRIPT, folder, settings, paths);
    }

    private static String firstRelease(Api api) {
        return await().atMost(Program.PATIENCE)
                .until(() -> api.json("/api/releases").at("/0/id").asText(), id -> !id.isEmpty());
    }
}
