package org.fertcast.support.db;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Gives each service's JDBC pool the {@linkplain DatabaseAddress#defaults defaults of the database's address}. */
public final class DatabaseSettings implements ConfigSourceFactory {
    private static final List<String> SCHEMAS = List.of("ingest", "fit", "forecast", "evaluation");
    private static final int ORDINAL = 110;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        Map<String, String> defaults = DatabaseAddress.defaults(value(context, DatabaseAddress.CA_FILE));
        Map<String, String> settings = new HashMap<>();
        for (String schema : SCHEMAS) {
            String source = "quarkus.datasource." + schema;
            if (value(context, source + ".db-kind").isPresent()) {
                defaults.forEach(
                        (name, value) -> settings.put(source + ".jdbc.additional-jdbc-properties." + name, value));
            }
        }
        return List.of(new PropertiesConfigSource(settings, "database defaults", ORDINAL));
    }

    private static Optional<String> value(ConfigSourceContext context, String name) {
        return Optional.ofNullable(context.getValue(name))
                .map(ConfigValue::getValue)
                .filter(value -> !value.isEmpty());
    }
}
