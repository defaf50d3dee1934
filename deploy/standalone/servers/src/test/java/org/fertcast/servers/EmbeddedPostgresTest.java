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
import org.junit.jupiter.api.BeforeAll;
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
