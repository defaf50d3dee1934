package org.fertcast.support.db;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import io.quarkus.flyway.FlywayDataSource;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.sql.Statement;
import org.eclipse.microprofile.config.Config;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/** Sets Flyway up so that a migration may take any time, and may run through a connection pooler. */
@Singleton
final class Migrations {
    private final DatabaseAddress address;

    Migrations(Config config) {
        address = DatabaseAddress.of(config);
    }

    @Produces
    @FlywayDataSource("ingest")
    FlywayConfigurationCustomizer ingest() {
        return this::customize;
    }

    @Produces
    @FlywayDataSource("fit")
    FlywayConfigurationCustomizer fit() {
        return this::customize;
    }

    @Produces
    @FlywayDataSource("forecast")
    FlywayConfigurationCustomizer forecast() {
        return this::customize;
    }

    @Produces
    @FlywayDataSource("evaluation")
    FlywayConfigurationCustomizer evaluation() {
        return this::customize;
    }

    /** Also lets a replica wait for as long as another one migrates, where Flyway would give up after 50 seconds. */
    void customize(FluentConfiguration flyway) {
        flyway.dataSource(address.forMigrations()).lockRetryCount(-1).callbacks(new LocalSchema());
    }

    /**
     * Chooses the schema inside each migration's transaction. Flyway chooses it for the session, and a pooler may run
     * the migration in another session, which would put its tables into the wrong schema.
     */
    private static final class LocalSchema extends BaseCallback {
        @Override
        public boolean supports(Event event, Context context) {
            return event == Event.BEFORE_EACH_MIGRATE;
        }

        @Override
        public void handle(Event event, Context context) {
            try (Statement statement = context.getConnection().createStatement()) {
                statement.execute(
                        "set local search_path = " + context.getConfiguration().getSchemas()[0]);
            } catch (SQLException e) {
                throw Database.translate(e);
            }
        }
    }
}
