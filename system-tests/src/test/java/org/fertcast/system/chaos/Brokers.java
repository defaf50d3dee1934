package org.fertcast.system.chaos;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.fertcast.servers.EmbeddedKafka;
import org.fertcast.servers.Ports;
import org.fertcast.servers.Server;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Workspace;

/**
 * Three Kafka processes, each a broker and a controller. Every partition has three replicas, of which two must be in
 * sync.
 */
final class Brokers implements Server {
    private static final int COUNT = 3;

    private final List<Integer> ports = freePorts();
    private final List<Integer> controllerPorts = freePorts();
    private final List<JavaTarget> targets = new ArrayList<>();

    Brokers(Path folder) throws Exception {
        String cluster = Uuid.randomUuid().toString();
        for (int node = 0; node < COUNT; node++) {
            targets.add(prepare(node, cluster, folder));
        }
    }

    private static List<Integer> freePorts() {
        return IntStream.range(0, COUNT).mapToObj(node -> Ports.free()).toList();
    }

    List<JavaTarget> targets() {
        return targets;
    }

    String address() {
        return ports.stream().map(Brokers::address).collect(Collectors.joining(","));
    }

    private static String address(int port) {
        return Ports.LOOPBACK + ":" + port;
    }

    @Override
    public void start() {
        targets.forEach(FaultTarget::start);
        targets.forEach(broker -> broker.program().awaitThat("the broker", broker::isReady));
    }

    @Override
    public void stop() {
        targets.stream().filter(broker -> broker.program().isAlive()).forEach(FaultTarget::kill);
    }

    private JavaTarget prepare(int node, String cluster, Path folder) throws Exception {
        String name = "broker-" + node;
        String data = folder.resolve(name).toString();
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(node)
                .setClusterId(cluster)
                .setControllerListenerName("CONTROLLER")
                .addDirectory(data)
                .setMetadataLogDirectory(data)
                .run();
        Path file = folder.resolve(name + ".properties");
        try (OutputStream out = Files.newOutputStream(file)) {
            settings(node, data).store(out, null);
        }
        List<String> command = List.of(
                Workspace.java(),
                "-Xmx320m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "kafka.Kafka",
                file.toString());
        Program program = new Program(
                command, Map.of("CLASSPATH", System.getProperty("java.class.path")), folder.resolve(name + ".log"));
        return new JavaTarget(name, program, () -> isServing(node));
    }

    /**
     * Returns the embedded broker's settings, changed to get durability from replication instead of syncing every
     * write.
     */
    private Properties settings(int node, String data) throws IOException {
        Properties settings = new Properties();
        try (InputStream embedded = EmbeddedKafka.class.getResourceAsStream("kafka.properties")) {
            settings.load(embedded);
        }
        settings.remove("log.flush.interval.messages");
        String listener = "PLAINTEXT://" + address(ports.get(node));
        settings.putAll(Map.of(
                "node.id",
                Integer.toString(node),
                "log.dirs",
                data,
                "controller.listener.names",
                "CONTROLLER",
                "controller.quorum.voters",
                IntStream.range(0, COUNT)
                        .mapToObj(voter -> voter + "@" + address(controllerPorts.get(voter)))
                        .collect(Collectors.joining(",")),
                "listeners",
                listener + ",CONTROLLER://" + address(controllerPorts.get(node)),
                "advertised.listeners",
                listener,
                "offsets.topic.replication.factor",
                "3",
                "min.insync.replicas",
                "2"));
        return settings;
    }

    /**
     * Returns whether the Kafka broker answers clients, which it does only once the controller has let it join the
     * cluster.
     */
    private boolean isServing(int node) {
        Admin admin = Admin.create(Map.of(
                "bootstrap.servers",
                address(ports.get(node)),
                "request.timeout.ms",
                2000,
                "default.api.timeout.ms",
                2000));
        try {
            return admin.describeCluster().nodes().get().stream().anyMatch(broker -> broker.id() == node);
        } catch (ExecutionException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
