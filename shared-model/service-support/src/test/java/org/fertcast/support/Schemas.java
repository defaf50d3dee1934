package org.fertcast.support;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalPropertiesReader;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.fertcast.servers.ScratchPostgres;
import org.flywaydb.core.Flyway;

/** Empty schemas on a real PostgreSQL. */
public final class Schemas {
    private static final List<AgroalDataSource> OPEN = new ArrayList<>();

    private Schemas() {}

    public static DataSource fresh() {
        String schema = ScratchPostgres.newSchema();
        try {
            OPEN.forEach(pool -> pool.flush(AgroalDataSource.FlushMode.IDLE));
            OPEN.add(AgroalDataSource.from(new AgroalPropertiesReader()
                    .readProperties(Map.of("jdbcUrl", ScratchPostgres.jdbcUrl(schema), "maxSize", "4"))));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        DataSource source = OPEN.get(OPEN.size() - 1);
        Flyway.configure()
                .dataSource(source)
                .schemas(schema)
                .locations("db/catalog", "db/outbox")
                .load()
                .migrate();
        return source;
    }
}
