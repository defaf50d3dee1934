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
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.fertcast.servers.EmbeddedKafka;
import org.fertcast.servers.Folders;
import org.fertcast.servers.Ports;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Switchboard;
import org.fertcast.system.harness.Workspace;

/**
 * One Kafka process, which is a broker and a controller. Clients and other brokers reach it through a relay. Its
 * records and its controller's log lie on different disks, as they do where the controllers have their own machines.
 */
final class Broker implements StoringTarget, AutoCloseable {
    private final int node;
    private final String cluster;
    private final int port = Ports.free();
    private final Switchboard link = new Switchboard(port);
    private final Path metadata;
    private final Disk disk;
    private final Program program;

    Broker(int node, String cluster, List<Integer> controllers, Path parent) throws Exception {
        this.node = node;
        this.cluster = cluster;
        Path folder = parent.resolve(name(node));
        metadata = folder.resolve("metadata");
        disk = new Disk(folder);
        Path file = folder.resolve("server.properties");
        try (OutputStream out = Files.newOutputStream(file)) {
            settings(controllers).store(out, null);
        }
        List<String> command = new ArrayList<>(disk.launcher());
        command.addAll(List.of(
                Workspace.java(),
                "-Xmx320m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "kafka.Kafka",
                file.toString()));
        program = new Program(
                command, Map.of("CLASSPATH", System.getProperty("java.class.path")), folder.resolve("kafka.log"));
        replaceBothDisks();
    }

    static String name(int node) {
        return "broker-" + node;
    }

    /** Gives the stopped broker an empty disk for its records. */
    void replaceDisk() throws IOException {
        disk.wipe();
        Files.writeString(
                Files.createDirectory(disk.seenData()).resolve("meta.properties"),
                "version=1%ncluster.id=%s%nnode.id=%d%ndirectory.id=%s%n".formatted(cluster, node, Uuid.randomUuid()));
    }

    /** Empties the stopped process's records and its controller's log. */
    void replaceBothDisks() throws Exception {
        replaceDisk();
        Folders.delete(metadata);
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(node)
                .setClusterId(cluster)
                .setControllerListenerName("CONTROLLER")
                .addDirectory(metadata.toString())
                .setMetadataLogDirectory(metadata.toString())
                .run();
    }

    /** Returns the embedded broker's settings, changed to get durability from replication instead of syncing. */
    private Properties settings(List<Integer> controllers) throws IOException {
        Properties settings = new Properties();
        try (InputStream embedded = EmbeddedKafka.class.getResourceAsStream("kafka.properties")) {
            settings.load(embedded);
        }
        settings.remove("log.flush.interval.messages");
        settings.put("node.id", Integer.toString(node));
        settings.put("log.dirs", disk.data().toString());
        settings.put("metadata.log.dir", metadata.toString());
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put(
                "controller.quorum.voters",
                IntStream.range(0, controllers.size())
                        .mapToObj(voter -> voter + "@" + address(controllers.get(voter)))
                        .collect(Collectors.joining(",")));
        settings.put("listeners", "PLAINTEXT://" + address(port) + ",CONTROLLER://" + address(controllers.get(node)));
        settings.put("advertised.listeners", "PLAINTEXT://" + address());
        settings.put("offsets.topic.replication.factor", "3");
        settings.put("min.insync.replicas", "2");
        return settings;
    }

    String address() {
        return address(link.port());
    }

    private static String address(int port) {
        return Ports.LOOPBACK + ":" + port;
    }

    /** Returns whether the broker answers clients, which it does only once the controller has let it join. */
    @Override
    public boolean isReady() {
        return confirms(admin -> admin.describeCluster().nodes().get().stream().anyMatch(one -> one.id() == node));
    }

    /** Returns whether the broker has a whole copy of every partition. */
    boolean isInSync() {
        return confirms(admin -> admin
                .describeTopics(admin.listTopics(new ListTopicsOptions().listInternal(true))
                        .names()
                        .get())
                .allTopicNames()
                .get()
                .values()
                .stream()
                .flatMap(topic -> topic.partitions().stream())
                .allMatch(partition -> partition.isr().stream().anyMatch(copy -> copy.id() == node)));
    }

    private interface Question {
        boolean ask(Admin admin) throws ExecutionException, InterruptedException;
    }

    private boolean confirms(Question question) {
        Admin admin = Admin.create(
                Map.of("bootstrap.servers", address(), "request.timeout.ms", 2000, "default.api.timeout.ms", 2000));
        try {
            return question.ask(admin);
        } catch (ExecutionException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    @Override
    public String name() {
        return name(node);
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Switchboard link() {
        return link;
    }

    @Override
    public Disk disk() {
        return disk;
    }

    @Override
    public void close() throws IOException {
        if (program.isAlive()) {
            program.kill();
        }
        link.close();
        disk.close();
    }
}
