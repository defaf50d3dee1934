package org.fertcast.system.chaos;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.InstalledPostgres;
import org.fertcast.system.harness.Service;

/** Three brokers, PostgreSQL with a standby, and two replicas of each service. */
final class ReplicatedSystem implements AutoCloseable {
    private final Brokers brokers;
    private final Databases databases;
    private final Map<String, ServiceReplica> replicas = new LinkedHashMap<>();
    private final AtomicInteger turn = new AtomicInteger();

    /** Prepares the system, with the services of the packaged checkout at {@code root}. The logs go into the folder. */
    ReplicatedSystem(Path folder, Path root, Map<String, String> settings) throws Exception {
        brokers = new Brokers(folder);
        databases = new Databases(folder);
        Map<String, String> replicated = new HashMap<>(settings);
        replicated.put("FERTCAST_TOPICS_REPLICATION", "3");
        replicated.put("FERTCAST_TOPICS_PARTITIONS", "4");
        replicated.put("KAFKA_BOOTSTRAP_SERVERS", brokers.address());
        replicated.put("FERTCAST_DB_USER", InstalledPostgres.USER);
        replicated.put("FERTCAST_DB_PASSWORD", InstalledPostgres.PASSWORD);
        for (int number = 0; number < 2; number++) {
            for (Service service : Service.values()) {
                ServiceReplica replica = new ServiceReplica(
                        service, number, root, replicated, databases.link().port(), folder);
                replicas.put(replica.name(), replica);
            }
        }
    }

    static List<String> replicasOf(Service service) {
        return List.of(ServiceReplica.name(service, 0), ServiceReplica.name(service, 1));
    }

    void start() throws IOException {
        brokers.all().forEach(Broker::start);
        databases.startBoth();
        brokers.start();
        replicas.values().forEach(ServiceReplica::start);
        replicas.values().forEach(ServiceReplica::revive);
    }

    Brokers brokers() {
        return brokers;
    }

    Databases databases() {
        return databases;
    }

    Stream<FaultTarget> targets() {
        return Stream.of(brokers.all(), List.of(databases), replicas.values()).flatMap(some -> some.stream());
    }

    FaultTarget target(String name) {
        return targets()
                .filter(target -> target.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns a client that sends its requests to a service's two replicas in turn. */
    Api api() {
        return new Api(
                path -> replicas.get(ServiceReplica.name(Service.of(path), turn.incrementAndGet() % 2))
                        .api()
                        .uri(path),
                Map.of());
    }

    @Override
    public void close() throws IOException {
        for (ServiceReplica replica : replicas.values()) {
            replica.close();
        }
        brokers.close();
        databases.close();
    }
}
