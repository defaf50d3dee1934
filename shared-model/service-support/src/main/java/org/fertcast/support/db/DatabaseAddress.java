package org.fertcast.support.db;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.Config;
import org.fertcast.demography.core.BadInputException;
import org.postgresql.Driver;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;
import org.postgresql.jdbc.SslMode;
import org.postgresql.util.PSQLException;

/**
 * The meaning of the settings {@code fertcast.db.*}. The JDBC driver's parser reads the address, and the migrations and
 * the reactive driver take their options from the result, so that all connect in the same way.
 */
public final class DatabaseAddress {
    static final String CA_FILE = "fertcast.db.ca-file";

    private final Properties parsed;

    private DatabaseAddress(Properties parsed) {
        this.parsed = parsed;
    }

    public static DatabaseAddress of(Config config) {
        Properties given = new Properties();
        given.putAll(defaults(config.getOptionalValue(CA_FILE, String.class)));
        config.getOptionalValue("fertcast.db.user", String.class).ifPresent(user -> PGProperty.USER.set(given, user));
        config.getOptionalValue("fertcast.db.password", String.class)
                .ifPresent(password -> PGProperty.PASSWORD.set(given, password));
        Properties parsed = Driver.parseURL("jdbc:" + config.getValue("fertcast.db.url", String.class), given);
        if (parsed == null) {
            // The message leaves out the address, which can hold a password.
            throw new BadInputException(
                    "Write fertcast.db.url as postgresql://HOST:PORT/DATABASE, with commas between several hosts.");
        }
        return new DatabaseAddress(parsed);
    }

    /** Returns the JDBC parameters that hold unless the address gives its own. */
    static Map<String, String> defaults(Optional<String> authority) {
        Map<String, String> defaults = new HashMap<>();
        // With "primary", the driver would report a standby as a server that cannot be reached.
        defaults.put("targetServerType", "preferPrimary");
        defaults.put("connectTimeout", "5");
        defaults.put("socketTimeout", "120");
        authority.ifPresent(file -> defaults.putAll(Map.of("sslmode", "verify-full", "sslrootcert", file)));
        return defaults;
    }

    /** Returns the servers in the order in which they are tried. Their names are not resolved. */
    public List<InetSocketAddress> servers() {
        String[] hosts = required(PGProperty.PG_HOST).split(",", -1);
        String[] ports = required(PGProperty.PG_PORT).split(",", -1);
        return IntStream.range(0, hosts.length)
                .mapToObj(i -> InetSocketAddress.createUnresolved(
                        hosts[i].replaceAll("[\\[\\]]", ""), Integer.parseInt(ports[i])))
                .toList();
    }

    public Optional<String> get(PGProperty parameter) {
        return Optional.ofNullable(parameter.getOrDefault(parsed));
    }

    /** Returns a parameter that is given in seconds. Zero means no limit. */
    public Duration timeout(PGProperty parameter) {
        return Duration.ofSeconds(Integer.parseInt(required(parameter)));
    }

    public SslMode sslMode() {
        try {
            return SslMode.of(parsed);
        } catch (PSQLException e) {
            throw new BadInputException("fertcast.db.url: " + e.getMessage());
        }
    }

    /**
     * Returns unpooled connections for migrations. They have no read timeout, since a migration of a large table can
     * take any time, and they prepare no statements on the server, which a pooler may change between transactions.
     */
    DataSource forMigrations() {
        PGSimpleDataSource source = new PGSimpleDataSource();
        for (PGProperty parameter : PGProperty.values()) {
            if (parameter.isPresent(parsed)) {
                source.setProperty(parameter, parameter.getOrDefault(parsed));
            }
        }
        source.setSocketTimeout(0);
        source.setTcpKeepAlive(true);
        source.setPrepareThreshold(0);
        return source;
    }

    private String required(PGProperty parameter) {
        return Objects.requireNonNull(parameter.getOrDefault(parsed));
    }
}
