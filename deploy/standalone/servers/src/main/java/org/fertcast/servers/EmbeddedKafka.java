package org.fertcast.servers;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;

/** A Kafka broker with its own controller (KRaft), which runs inside this process and listens on loopback. */
public final class EmbeddedKafka implements Server {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final Path folder;
    private final Consumer<Properties> adjustment;
    private final int port = Ports.free();
    private final int controllerPort = Ports.free();
    private @Nullable KafkaRaftServer server;

    /** Creates a broker, not yet started, that keeps its data in {@code kafka} under the given folder. */
    public EmbeddedKafka(Path home) {
        this(home, settings -> {});
    }

    /** Creates a broker, not yet started, whose settings {@code adjustment} may change just before each start. */
    public EmbeddedKafka(Path home, Consumer<Properties> adjustment) {
        this.adjustment = adjustment;
        this.folder = home.toAbsolutePath().resolve("kafka");
    }

    /** Sets what to do before any broker in this process ends the process, which it does when it cannot write. */
    public static void beforeHalt(Runnable lastWords) {
        Exit.setHaltProcedure((status, message) -> {
            try {
                lastWords.run();
            } finally {
                Runtime.getRuntime().halt(status);
            }
        });
    }

    /** Returns the broker's address, which is the value for {@code kafka.bootstrap.servers}. */
    public String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    @Override
    public synchronized void start() {
        if (server != null) {
            return;
        }
        if (folder.toString().contains(",")) {
            throw new StartupException(
                    "Kafka cannot keep its data in a path with a comma: " + folder + ". Choose another with --home.");
        }
        try {
            if (!Files.exists(folder)) {
                format();
            }
            KafkaRaftServer starting = new KafkaRaftServer(KafkaConfig.fromProps(settings(), false), Time.SYSTEM);
            server = starting;
            starting.startup();
        } catch (Exception e) {
            stop();
            throw new StartupException("Kafka did not start from " + folder + ": " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized void stop() {
        if (server != null) {
            server.shutdown();
            server.awaitShutdown();
            server = null;
        }
    }

    private void format() throws Exception {
        Path draft = Folders.draftOf(folder);
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(CONTROLLER)
                .addDirectory(draft.toString())
                .setMetadataLogDirectory(draft.toString())
                .run();
        Files.move(draft, folder);
    }

    private Properties settings() {
        String controller = Ports.LOOPBACK + ":" + controllerPort;
        Properties settings = new Properties();
        try (InputStream fixed = Objects.requireNonNull(EmbeddedKafka.class.getResourceAsStream("kafka.properties"))) {
            settings.load(fixed);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        settings.setProperty("node.id", Integer.toString(NODE));
        settings.setProperty("log.dirs", folder.toString());
        settings.setProperty("controller.listener.names", CONTROLLER);
        settings.setProperty("controller.quorum.voters", NODE + "@" + controller);
        settings.setProperty("listeners", "PLAINTEXT://" + address() + "," + CONTROLLER + "://" + controller);
        settings.setProperty("advertised.listeners", "PLAINTEXT://" + address());
        adjustment.accept(settings);
        return settings;
    }
}
