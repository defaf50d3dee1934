package org.fertcast.system.harness;

import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.fertcast.servers.Server;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** Kafka and PostgreSQL from Testcontainers, on fixed ports so that a restart keeps the address. */
final class Containers {
    private Containers() {}

    static Infrastructure infrastructure() {
        String host = DockerClientFactory.instance().dockerHostIpAddress();
        int kafkaPort = TestPorts.free();
        KafkaContainer kafka = new KafkaContainer("apache/kafka:4.1.2")
                .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
                .withEnv("KAFKA_LOG_FLUSH_INTERVAL_MESSAGES", "1")
                .withEnv("KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS", "0");
        kafka.setPortBindings(List.of(kafkaPort + ":9092"));
        String address = host + ":" + kafkaPort;

        int postgresPort = TestPorts.free();
        PostgreSQLContainer postgres = new PostgreSQLContainer("postgres:17.5")
                .withPassword(UUID.randomUUID().toString());
        postgres.setPortBindings(List.of(postgresPort + ":5432"));

        return new Infrastructure(
                new Restartable(kafka, () -> answers(address)),
                address,
                new Restartable(postgres, () -> answers(postgres)),
                "postgresql://" + host + ":" + postgresPort + "/" + postgres.getDatabaseName(),
                postgres.getUsername(),
                postgres.getPassword());
    }

    private static boolean answers(String kafka) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            return !admin.describeCluster().nodes().get().isEmpty();
        }
    }

    private static boolean answers(PostgreSQLContainer postgres) throws SQLException {
        try (Connection connection = postgres.createConnection("")) {
            return connection.isValid(5);
        }
    }

    /** A container that keeps its data when it is stopped. Testcontainers removes it when the tests end. */
    private record Restartable(GenericContainer<?> container, Callable<Boolean> answers) implements Server {
        @Override
        public void start() {
            if (container.getContainerId() == null) {
                container.start();
            } else if (!container.isRunning()) {
                container
                        .getDockerClient()
                        .startContainerCmd(container.getContainerId())
                        .exec();
                await().atMost(Program.PATIENCE).ignoreExceptions().until(answers);
            }
        }

        @Override
        public void stop() {
            if (container.isRunning()) {
                container
                        .getDockerClient()
                        .stopContainerCmd(container.getContainerId())
                        .exec();
            }
        }
    }
}
