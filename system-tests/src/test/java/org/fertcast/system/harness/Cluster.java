package org.fertcast.system.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.servers.Ports;

/** The four packaged services as separate processes, on a Kafka and a PostgreSQL of their own. */
public final class Cluster implements AutoCloseable {
    private final Path folder;
    private final Infrastructure infrastructure;
    private final Function<Service, Map<String, String>> settings;
    private final Map<Service, List<Replica>> replicas = new EnumMap<>(Service.class);

    /** One process of a service. It keeps its port when it is started again. */
    public record Replica(Program program, int port) {
        /** Prepares a service from the packaged checkout at {@code root}, on a free port. Its log goes into the folder. */
        public static Replica of(Service service, Path root, Map<String, String> settings, Path folder) {
            int port = TestPorts.free();
            Map<String, String> environment = new HashMap<>(settings);
            environment.putIfAbsent("QUARKUS_HTTP_HOST", Ports.LOOPBACK);
            environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));
            List<String> command = List.of(
                    Workspace.java(),
                    "-Xmx384m",
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1",
                    "-jar",
                    service.jar(root).toString());
            Path log = folder.resolve(service.id() + "-" + port + ".log");
            return new Replica(new Program(command, environment, log), port);
        }

        public Api api() {
            return Api.at(port);
        }

        public void awaitReady() {
            program.awaitThat("readiness", () -> api().isReady());
        }

        /** Restarts the process after a kill or a stop, and waits until it is ready. */
        public void restart() {
            program.start();
            awaitReady();
        }
    }

    private Cluster(Path folder, Infrastructure infrastructure, Function<Service, Map<String, String>> settings) {
        this.folder = folder;
        this.infrastructure = infrastructure;
        this.settings = settings;
    }

    /** Starts one replica of each service with the given environment variables, and waits until all are ready. */
    public static Cluster start(String name, Map<String, String> settings) {
        return start(name, service -> settings);
    }

    /**
     * Starts one replica of each service, with environment variables for each service. The cluster's own addresses
     * override any addresses among those variables.
     */
    public static Cluster start(String name, Function<Service, Map<String, String>> settings) {
        Path folder = Workspace.folder(name);
        return start(folder, Infrastructure.start(folder), settings);
    }

    /**
     * Starts one replica of each service on a running Kafka and PostgreSQL, which are stopped when the cluster is
     * closed. The logs go into the folder.
     */
    public static Cluster start(
            Path folder, Infrastructure infrastructure, Function<Service, Map<String, String>> settings) {
        Cluster cluster = new Cluster(folder, infrastructure, settings);
        try {
            Stream.of(Service.values()).map(cluster::launch).toList().forEach(Replica::awaitReady);
            return cluster;
        } catch (RuntimeException | AssertionError e) {
            cluster.close();
            throw e;
        }
    }

    /** Starts one more replica, and waits until it is ready. */
    public Replica add(Service service) {
        Replica replica = launch(service);
        replica.awaitReady();
        return replica;
    }

    /**
     * Prepares a service's process without starting it. Each variable in {@code overrides} is added to the cluster's
     * environment variables, replacing any of the same name.
     */
    public Replica prepare(Service service, Map<String, String> overrides) {
        Map<String, String> environment = new HashMap<>(settings.apply(service));
        environment.putAll(infrastructure.environment());
        environment.put("QUARKUS_HTTP_HOST", Ports.LOOPBACK);
        environment.putAll(overrides);
        return Replica.of(service, Workspace.ROOT, environment, folder);
    }

    private Replica launch(Service service) {
        Replica replica = prepare(service, Map.of());
        replicas.computeIfAbsent(service, key -> new ArrayList<>()).add(replica);
        replica.program.start();
        return replica;
    }

    /** The first replica of a service. */
    public Replica replica(Service service) {
        return replicas.get(service).get(0);
    }

    public Infrastructure infrastructure() {
        return infrastructure;
    }

    /** A client that sends each path to the first replica of its service, with the token if there is one. */
    public Api api() {
        return new Api(path -> replica(Service.of(path)).api().uri(path), Map.of())
                .withToken(settings.apply(Service.INGEST).get("FERTCAST_TOKEN"));
    }

    @Override
    public void close() {
        replicas.values().stream()
                .flatMap(List::stream)
                .map(Replica::program)
                .filter(Program::isAlive)
                .forEach(Program::kill);
        infrastructure.close();
    }
}
