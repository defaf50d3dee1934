package org.fertcast.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresTest {
    private static Path home;

    @BeforeAll
    static void chooseHome(@TempDir Path folder) throws IOException {
        home = folder.toRealPath().resolve("with space");
    }

    @Test
    void isDurableAndAsksForThePassword() throws Exception {
        try (EmbeddedPostgres postgres = started()) {
            assertThat(query(postgres, "show fsync")).isEqualTo("on");
            assertThat(query(postgres, "show server_version")).startsWith("17.");
            assertThat(query(postgres, "select string_agg(distinct auth_method, ',') from pg_hba_file_rules"))
                    .isEqualTo("scram-sha-256");
            assertThatThrownBy(
                            () -> DriverManager.getConnection("jdbc:" + postgres.url(), EmbeddedPostgres.USER, "wrong"))
                    .hasMessageContaining("password authentication failed");
            assertThat(Files.getPosixFilePermissions(home.resolve("postgres-password")))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));

            query(postgres, "create table kept as select 42 as answer");
            postgres.crash();
            postgres.start();
            assertThat(query(postgres, "select answer from kept")).isEqualTo("42");
        }
    }

    @Test
    void replacesAServerThatWasLeftRunning() throws Exception {
        try (EmbeddedPostgres orphan = started();
                EmbeddedPostgres next = started()) {
            assertThat(query(next, "select 1")).isEqualTo("1");
            assertThatThrownBy(() -> query(orphan, "select 1")).isInstanceOf(SQLException.class);
        }
    }

    @Test
    void sparesAProcessThatInheritedTheServersNumber() throws Exception {
        started().stop();
        Process bystander = new ProcessBuilder("sleep", "60").start();
        Files.writeString(home.resolve("postgres/postmaster.pid"), bystander.pid() + "\n");
        try (EmbeddedPostgres postgres = started()) {
            assertThat(query(postgres, "select 1")).isEqualTo("1");
            assertThat(bystander.isAlive()).isTrue();
        } finally {
            bystander.destroy();
        }
    }

    @Test
    void writesThroughTheDrivesCacheOnMacOsOnly() {
        assertThat(EmbeddedPostgres.syncMethod("Mac OS X")).isEqualTo("wal_sync_method = fsync_writethrough\n");
        assertThat(EmbeddedPostgres.syncMethod("Linux")).isEmpty();
    }

    @Tag("slow")
    @Test
    void aBackupTakenWhileTablesChangeHoldsOneInstant(@TempDir Path folder) throws Exception {
        Path backup = folder.toRealPath().resolve("new/backup");
        try (EmbeddedPostgres postgres = started()) {
            query(postgres, "create table account as select n, 0 as balance from generate_series(1, 20000) n");
            AtomicBoolean writing = new AtomicBoolean(true);
            FutureTask<Void> writer = new FutureTask<>(() -> {
                do {
                    query(postgres, "update account set balance = balance + 1; create table passing as table account");
                    query(postgres, "drop table passing; select pg_switch_wal(); checkpoint");
                } while (writing.get());
                return null;
            });
            query(postgres, "update account set balance = 1");
            new Thread(writer).start();
            try {
                Backup.take(home, backup);
            } finally {
                writing.set(false);
                writer.get();
            }
        }

        try (EmbeddedPostgres restored = new EmbeddedPostgres(backup)) {
            restored.start();
            assertThat(query(
                            restored,
                            "select concat_ws(' ', count(*), count(distinct balance), min(balance) > 0) from account"))
                    .isEqualTo("20000 1 t");
        }
        assertThat(Files.getPosixFilePermissions(backup)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void aStoppedHomeIsBackedUpTooAndNothingIsOverwritten(@TempDir Path folder) throws IOException {
        started().stop();
        Path backup = folder.resolve("backup");

        Backup.take(home, backup);

        assertThat(backup.resolve("postgres/backup_label")).exists();
        assertThat(home.resolve("postgres/postmaster.pid")).doesNotExist();
        assertThatThrownBy(() -> Backup.take(home, backup)).hasMessageContaining("exists already");
        assertThatThrownBy(() -> Backup.take(home, home.resolve("postgres/backup")))
                .hasMessageContaining("inside the database");
        assertThatThrownBy(() -> Backup.take(folder, folder.resolve("other")))
                .hasMessageContaining("holds no database");
        assertThat(folder.toFile().list()).containsExactly("backup");
    }

    @Test
    void namesAnUnsupportedPlatformAndTheWayOut() {
        assertThatThrownBy(() -> PostgresPrograms.archive("AIX", "ppc64"))
                .isInstanceOf(StartupException.class)
                .hasMessageContainingAll("AIX", "ppc64", "fertcast.db.url");
    }

    private static EmbeddedPostgres started() {
        EmbeddedPostgres postgres = new EmbeddedPostgres(home);
        postgres.start();
        return postgres;
    }

    private static String query(EmbeddedPostgres postgres, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:" + postgres.url(), EmbeddedPostgres.USER, postgres.password());
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next()
                    ? statement.getResultSet().getString(1)
                    : "";
        }
    }
}
