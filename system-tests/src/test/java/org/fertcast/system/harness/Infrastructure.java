package org.fertcast.system.harness;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.fertcast.servers.EmbeddedKafka;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.servers.Server;
import org.fertcast.servers.Servers;

/** An empty Kafka and an empty PostgreSQL: the embedded servers, unless containers are asked for. */
public record Infrastructure(
        Server kafka, String kafkaAddress, Server postgres, String databaseUrl, String user, String password)
        implements AutoCloseable {

    /** Starts Kafka and PostgreSQL. {@code -Dfertcast.test.servers=containers} takes them from Testcontainers. */
    public static Infrastructure start(Path folder) {
        boolean containers = "containers".equals(System.getProperty("fertcast.test.servers"));
        Infrastructure infrastructure = containers ? Containers.infrastructure() : embedded(folder);
        Servers.start(List.of(infrastructure.kafka, infrastructure.postgres));
        return infrastructure;
    }

    private static Infrastructure embedded(Path folder) {
        EmbeddedKafka kafka = new EmbeddedKafka(folder);
        EmbeddedPostgres postgres = new EmbeddedPostgres(folder);
        return new Infrastructure(
                kafka, kafka.address(), postgres, postgres.url(), EmbeddedPostgres.USER, postgres.password());
    }

    /** Returns the environment variables that point a service at these servers. */
    public Map<String, String> environment() {
        return Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", kafkaAddress,
                "FERTCAST_DB_URL", databaseUrl,
                "FERTCAST_DB_USER", user,
                "FERTCAST_DB_PASSWORD", password);
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection("jdbc:" + databaseUrl, user, password);
    }

    @Override
    public void close() {
        Servers.stop(List.of(kafka, postgres));
    }
}
