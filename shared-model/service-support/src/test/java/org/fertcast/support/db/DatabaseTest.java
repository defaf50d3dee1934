package org.fertcast.support.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalPropertiesReader;
import io.agroal.api.exceptionsorter.PostgreSQLExceptionSorter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import javax.sql.DataSource;
import org.fertcast.support.UnavailableException;
import org.fertcast.testing.Schemas;
import org.fertcast.testing.ScratchPostgres;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;

class DatabaseTest {
    private static final Duration EVER = Duration.ofDays(1);

    @Test
    void thePoolLeavesMoreReadOnlySessionsThanItHasPlaces() throws SQLException {
        try (AgroalDataSource pool = pool(ScratchPostgres.jdbcUrl("public"))) {
            Database database = new Database(pool);
            for (int i = 0; i < 3; i++) {
                database.run(transaction -> transaction.update("set default_transaction_read_only = on"));

                assertThatThrownBy(() -> database.call(transaction -> transaction.exists("select 1")))
                        .isInstanceOf(UnavailableException.class)
                        .hasMessageContaining("PostgreSQL is read-only");
            }
        }
    }

    @Test
    void aDeadConnectionIsPassedOver() throws SQLException {
        try (AgroalDataSource pool = pool(ScratchPostgres.jdbcUrl("public"))) {
            Database database = new Database(pool);
            List<String> old = database.call(transaction -> transaction.texts("select pg_backend_pid()"));
            new Database(Schemas.fresh())
                    .run(transaction -> transaction.exists("select pg_terminate_backend(?::int, 60000)", old.get(0)));

            List<String> now = database.call(transaction -> transaction.texts("select pg_backend_pid()"));

            assertThat(now).isNotEqualTo(old);
        }
    }

    @Test
    void aWrongPasswordIsNotCalledSilence() throws SQLException {
        try (AgroalDataSource pool = pool(ScratchPostgres.jdbcUrl("public").replace("password=", "password=x"))) {
            assertThatThrownBy(() -> new Database(pool).run(transaction -> transaction.exists("select 1")))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("password");
        }
    }

    @Test
    void aMissingTableIsAnOutageAndBadDataAreNot() {
        Database database = new Database(Schemas.fresh());

        assertThatThrownBy(() -> database.run(transaction -> transaction.exists("select 1 / 0")))
                .isInstanceOf(IllegalStateException.class);
        assertThat(database.met(DatabaseFault.TABLE, EVER)).isFalse();
        assertThatThrownBy(() -> database.run(transaction -> transaction.exists("select from absent")))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("lacks a table");
        assertThat(database.met(DatabaseFault.TABLE, EVER)).isTrue();
    }

    @Test
    void aBanOnWritingLetsReadsThroughAndIsNotBlamedOnTheServer() {
        Database database = new Database(Schemas.fresh(), null, () -> Optional.of("No room."));

        List<String> rows = database.call(transaction -> transaction.texts("select count(*) from outbox"));

        assertThat(rows).containsExactly("0");
        assertThatThrownBy(() -> database.run(transaction -> transaction.update("delete from outbox")))
                .isInstanceOf(UnavailableException.class)
                .hasMessage("No room.");
        assertThat(database.met(DatabaseFault.READ_ONLY, EVER)).isFalse();
    }

    @Test
    void theLocksOfAClientThatFallsSilentAreFreed() {
        DataSource source = Schemas.fresh();
        Database silent = new Database(source, null, Optional::empty, Duration.ofMillis(200));
        Database other = new Database(source);

        assertThatThrownBy(() -> silent.run(transaction -> {
                    transaction.lock("plans");
                    other.run(second -> {
                        second.update("set local lock_timeout = '1min'");
                        second.lock("plans");
                    });
                    transaction.exists("select 1");
                }))
                .isInstanceOf(UnavailableException.class)
                .hasStackTraceContaining("idle-in-transaction");
    }

    @Test
    void theLocksOfAClientThatFallsSilentWithinAStatementAreFreed() throws SQLException {
        // The name keeps the sessions of other tests out of reach.
        String url = ScratchPostgres.jdbcUrl("public") + "&ApplicationName=" + UUID.randomUUID();
        try (AgroalDataSource pool = pool(url);
                Connection silent = DriverManager.getConnection(url);
                Statement statement = silent.createStatement()) {
            statement.execute("select pg_advisory_lock(3211); create temporary table batch (line text)");
            silent.unwrap(PGConnection.class).getCopyAPI().copyIn("copy batch from stdin");
            Database patient = new Database(pool, null, Optional::empty, Duration.ofMinutes(2));
            Database hasty = new Database(pool, null, Optional::empty, Duration.ofMillis(500));
            String free = "select where pg_try_advisory_xact_lock(3211)";

            patient.run(transaction -> {
                transaction.exists("select pg_sleep(0.6)");
                patient.endAbandonedSessions(transaction);
                assertThat(transaction.exists(free)).isFalse();
            });
            patient.run(transaction -> {
                hasty.endAbandonedSessions(transaction);
                transaction.update("set local lock_timeout = '1min'");
                transaction.exists("select pg_advisory_xact_lock(3211)");
                assertThat(transaction.exists(free)).isTrue();
            });
        }
    }

    @Test
    void aTransactionCanAskForMoreTimeToCompute() {
        Database database = new Database(Schemas.fresh(), null, Optional::empty, Duration.ofMinutes(2));
        String limit = "show idle_in_transaction_session_timeout";

        database.run(transaction -> {
            transaction.mayIdle(Duration.ofMinutes(30));
            transaction.mayIdle(Duration.ofMinutes(10));
            assertThat(transaction.texts(limit)).containsExactly("30min");
        });
        database.run(transaction -> assertThat(transaction.texts(limit)).containsExactly("2min"));
    }

    /** Returns a pool of one connection that tells fatal errors as the services' pools do. */
    private static AgroalDataSource pool(String url) throws SQLException {
        return AgroalDataSource.from(new AgroalPropertiesReader()
                .readProperties(Map.of("jdbcUrl", url, "maxSize", "1", "acquisitionTimeout", "PT5S"))
                .modify()
                .connectionPoolConfiguration(pool -> pool.exceptionSorter(new PostgreSQLExceptionSorter())));
    }
}
