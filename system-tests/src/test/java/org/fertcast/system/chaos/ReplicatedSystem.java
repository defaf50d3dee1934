package org.fertcast.system.chaos;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.servers.Servers;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Cluster;
import org.fertcast.system.harness.Infrastructure;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.Workspace;

/** Three brokers, PostgreSQL and two replicas of each service. */
record ReplicatedSystem(Cluster cluster, List<FaultTarget> targets, Api api) implements AutoCloseable {
    static ReplicatedSystem start(Map<String, String> settings) throws Exception {
        Path folder = Workspace.folder("chaos");
        Brokers brokers = new Brokers(folder);
        EmbeddedPostgres postgres = new EmbeddedPostgres(folder);
        Infrastructure servers = new Infrastructure(
                brokers, brokers.address(), postgres, postgres.url(), EmbeddedPostgres.USER, postgres.password());
        Servers.start(List.of(brokers, postgres));
        Map<String, String> replicated = new HashMap<>(settings);
        replicated.putAll(Map.of("FERTCAST_TOPICS_REPLICATION", "3", "FERTCAST_TOPICS_PARTITIONS", "4"));
        Cluster cluster = Cluster.start(folder, servers, service -> replicated);

        List<FaultTarget> targets = new ArrayList<>(brokers.targets());
        targets.add(new PostgresTarget(postgres, folder));
        Map<Service, List<Cluster.Replica>> replicas = new EnumMap<>(Service.class);
        for (Service service : Service.values()) {
            replicas.put(service, List.of(cluster.replica(service), cluster.add(service)));
            replicas.get(service)
                    .forEach(replica -> targets.add(new JavaTarget(
                            service.id() + "-" + replica.port(), replica.program(), replica.api()::isReady)));
        }
        AtomicInteger turn = new AtomicInteger();
        Api inTurn = new Api(
                path -> replicas.get(Service.of(path))
                        .get(turn.incrementAndGet() % 2)
                        .api()
                        .uri(path),
                Map.of());
        return new ReplicatedSystem(cluster, targets, inTurn);
    }

    @Override
    public void close() {
        cluster.close();
    }
}
