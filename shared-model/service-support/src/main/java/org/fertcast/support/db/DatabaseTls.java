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

/**
 * Translates {@code fertcast.db.ca-file} into the settings for verified TLS of both the JDBC driver and the reactive
 * driver.
 */
public final class DatabaseTls implements ConfigSourceFactory {
    private static final List<String> SCHEMAS = List.of("ingest", "fit", "forecast", "evaluation");
    private static final int ORDINAL = 110;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        String authority = value(context, "fertcast.db.ca-file");
        if (authority.isEmpty()) {
            return List.of();
        }
        Map<String, String> settings = new HashMap<>();
        for (String schema : SCHEMAS) {
            String source = "quarkus.datasource." + schema;
            if (!value(context, source + ".db-kind").isEmpty()) {
                settings.put(source + ".jdbc.additional-jdbc-properties.sslmode", "verify-full");
                settings.put(source + ".jdbc.additional-jdbc-properties.sslrootcert", authority);
            }
        }
        if (!value(context, "quarkus.datasource.db-kind").isEmpty()) {
            settings.put("quarkus.datasource.reactive.postgresql.ssl-mode", "verify-full");
            settings.put("quarkus.datasource.reactive.hostname-verification-algorithm", "HTTPS");
            settings.put("quarkus.datasource.reactive.trust-certificate-pem", "true");
            settings.put("quarkus.datasource.reactive.trust-certificate-pem.certs", authority);
        }
        return List.of(new PropertiesConfigSource(settings, "database TLS", ORDINAL));
    }

    private static String value(ConfigSourceContext context, String name) {
        return Optional.ofNullable(context.getValue(name))
                .map(ConfigValue::getValue)
                .orElse("");
    }
}
