package org.fertcast.testing;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalPropertiesReader;
import io.agroal.api.exceptionsorter.PostgreSQLExceptionSorter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** Gives each test a schema of its own, with empty tables, on the {@link ScratchPostgres} server. */
public final class Schemas {
    private static final List<AgroalDataSource> OPEN = new ArrayList<>();

    private Schemas() {}

    /**
     * Creates a database schema with the tables for a service's copy of the data releases and for its unsent events,
     * and returns a connection pool for it.
     *
     * @param migrations the Flyway locations of further tables, such as {@code db/fit}
     */
    public static DataSource fresh(String... migrations) {
        String schema = "scratch_" + UUID.randomUUID().toString().replace("-", "");
        DataSource source = connect(schema);
        Flyway.configure()
                .dataSource(source)
                .schemas(schema)
                .locations(Stream.concat(Stream.of("db/catalog", "db/outbox"), Stream.of(migrations))
                        .toArray(String[]::new))
                .load()
                .migrate();
        return source;
    }

    /** Opens a pool. The idle connections of earlier pools are closed first, since the server limits their number. */
    private static synchronized DataSource connect(String schema) {
        OPEN.forEach(pool -> pool.flush(AgroalDataSource.FlushMode.IDLE));
        try {
            AgroalDataSource pool = AgroalDataSource.from(new AgroalPropertiesReader()
                    .readProperties(Map.of("jdbcUrl", ScratchPostgres.jdbcUrl(schema), "maxSize", "4"))
                    .modify()
                    .connectionPoolConfiguration(
                            settings -> settings.exceptionSorter(new PostgreSQLExceptionSorter())));
            OPEN.add(pool);
            return pool;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
