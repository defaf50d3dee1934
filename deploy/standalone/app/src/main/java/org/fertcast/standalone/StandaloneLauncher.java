package org.fertcast.standalone;

import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.fertcast.cli.Launcher;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.servers.Backup;
import org.fertcast.servers.EmbeddedKafka;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.servers.Folders;
import org.fertcast.servers.Home;
import org.fertcast.servers.Ports;
import org.fertcast.servers.Server;
import org.fertcast.servers.Servers;
import org.fertcast.servers.StartupException;
import org.fertcast.support.access.AccessPolicy;
import org.jspecify.annotations.Nullable;

/** Starts the embedded Kafka and PostgreSQL and then the services, and stops them in the opposite order. */
public final class StandaloneLauncher implements Launcher {
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(90);

    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile boolean stopping;
    private volatile int status;
    private volatile @Nullable Throwable failure;

    @Override
    public int run(Request request, PrintWriter out, PrintWriter err) throws IOException {
        try (Home home = Home.open(request.home())) {
            HomeSettings settings = HomeSettings.load(home.folder());
            Address address = Address.of(
                    settings.settle("quarkus.http.host", request.host(), Ports.LOOPBACK),
                    settings.settle("quarkus.http.port", request.port(), "8080"));
            // Check the access settings here, since the services would reject them only after the servers start.
            AccessPolicy.of(settings.config());
            address.requireFree();
            String log = settings.settle(
                    "quarkus.log.file.path",
                    null,
                    home.folder().resolve("logs/fertcast.log").toString());
            Path scratch = home.folder().resolve("scratch");
            Folders.delete(scratch);
            settings.settle(
                    "quarkus.http.body.uploads-directory",
                    null,
                    Files.createDirectory(scratch).toString());
            settings.settle("vertx.cacheDirBase", null, scratch.resolve("cache").toString());

            List<Server> servers = embeddedServers(home, settings);
            if (!servers.isEmpty()) {
                settings.settle("fertcast.disk.path", null, home.folder().toString());
            }
            EmbeddedKafka.beforeHalt(() -> explainHalt(home.folder(), log, err));
            err.println("Starting Fertcast. Its data is in " + home.folder());
            Runtime.getRuntime().addShutdownHook(new Thread(() -> awaitStop(err), "fertcast-stop"));
            serve(servers, new Welcome(request, address.local(), scratch, out, err), log);
            return status;
        } catch (StartupException e) {
            err.println("Error: " + e.getMessage());
            return 1;
        } finally {
            stopped.countDown();
        }
    }

    @Override
    public int backup(Path home, Path target, PrintWriter err) throws IOException {
        if (HomeSettings.load(home).get("fertcast.db.url").isPresent()) {
            throw new BadInputException(
                    "The setting fertcast.db.url keeps the data on your own PostgreSQL. Back that up"
                            + " with pg_dump (see docs/operations.md).");
        }
        try {
            Backup.take(home, target);
            err.println("The backup is in " + target + ". To restore, copy it and run 'fertcast up --home COPY'.");
            return 0;
        } catch (StartupException e) {
            err.println("Error: " + e.getMessage());
            return 1;
        }
    }

    /** Creates an embedded Kafka and an embedded PostgreSQL, each unless the settings name an external server. */
    private static List<Server> embeddedServers(Home home, HomeSettings settings) {
        List<Server> servers = new ArrayList<>();
        if (settings.get("kafka.bootstrap.servers").isEmpty()) {
            EmbeddedKafka kafka = new EmbeddedKafka(home.folder());
            settings.set("kafka.bootstrap.servers", kafka.address());
            servers.add(kafka);
        }
        if (settings.get("fertcast.db.url").isEmpty()) {
            EmbeddedPostgres postgres = new EmbeddedPostgres(home.folder());
            settings.set("fertcast.db.url", postgres.url());
            settings.set("fertcast.db.user", EmbeddedPostgres.USER);
            settings.set("fertcast.db.password", postgres.password());
            servers.add(postgres);
        }
        return servers;
    }

    private void serve(List<Server> servers, Welcome welcome, String log) {
        Servers.start(servers);
        try {
            if (stopping) {
                return;
            }
            Thread greeter = new Thread(welcome, "fertcast-welcome");
            greeter.setDaemon(true);
            greeter.start();
            Quarkus.run(null, (exitStatus, cause) -> {
                status = exitStatus;
                failure = cause;
            });
            greeter.interrupt();
        } finally {
            Servers.stop(servers);
        }
        if (failure != null && !stopping) {
            throw new StartupException("The services did not start: " + innermost(failure) + "\nThe log is " + log);
        }
    }

    /** Says why the process ends when the broker cannot write, as when another program takes all the space at once. */
    private static void explainHalt(Path home, String log, PrintWriter err) {
        err.println("Error: Kafka cannot go on. The disk of " + home + " has "
                + (home.toFile().getUsableSpace() >> 20) + " MB free. If it is full, make room and start again:"
                + " unfinished work then goes on.\nThe log is " + log);
        err.flush();
    }

    /** Returns the message of the deepest cause, which names the problem; outer messages say only where it surfaced. */
    private static String innermost(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null && cause.getMessage() != null ? innermost(cause) : String.valueOf(failure.getMessage());
    }

    /**
     * Keeps the JVM alive after a termination signal, while Quarkus's own shutdown hook stops the services and
     * {@link #serve} stops the servers.
     */
    private void awaitStop(PrintWriter err) {
        if (stopped.getCount() == 0) {
            return;
        }
        stopping = true;
        err.println("\nStopping. Unfinished work goes on at the next start.");
        try {
            err.println(
                    stopped.await(STOP_PATIENCE.toSeconds(), TimeUnit.SECONDS)
                            ? "Stopped."
                            : "Gave up waiting. The next start recovers.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
