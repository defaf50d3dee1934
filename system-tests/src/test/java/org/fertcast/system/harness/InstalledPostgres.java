package org.fertcast.system.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.fertcast.servers.Ports;
import org.fertcast.servers.Server;

/**
 * A PostgreSQL server that a test starts from the programs installed on the machine. It is needed because the embedded
 * server has neither pg_dump nor pg_basebackup, and the installed ones refuse a server newer than themselves.
 */
public final class InstalledPostgres implements Server {
    public static final String USER = "fertcast";
    public static final String PASSWORD = UUID.randomUUID().toString();

    private final int port = TestPorts.free();
    private final Path folder;
    private final String data;
    private final List<String> launcher;
    private final Program server;
    private boolean hasData;

    public InstalledPostgres(Path folder) {
        this(folder, folder.resolve("postgres"), List.of(), List.of());
    }

    /**
     * Prepares a server whose log goes into the folder.
     *
     * @param launcher the start of each command line, through which the programs see {@code data}
     * @param settings the server's settings, each as {@code NAME=VALUE}
     */
    public InstalledPostgres(Path folder, Path data, List<String> launcher, List<String> settings) {
        this.folder = folder;
        this.data = data.toString();
        this.launcher = launcher;
        List<String> command =
                command("postgres", "-D", this.data, "-h", Ports.LOOPBACK, "-p", Integer.toString(port), "-k", "");
        settings.forEach(setting -> command.addAll(List.of("-c", setting)));
        server = new Program(command, Map.of(), folder.resolve("postgres.log"));
    }

    public int port() {
        return port;
    }

    public Program program() {
        return server;
    }

    public String url(String database) {
        return "postgresql://" + Ports.LOOPBACK + ":" + port + "/" + database;
    }

    /** Starts the server unless it is running, and waits until it accepts connections. */
    @Override
    public void start() {
        launch();
        server.awaitThat("connections", this::isReady);
    }

    /** Starts the server unless it is running, and does not wait for it. The first start creates its data. */
    public void launch() {
        if (!hasData) {
            initialise();
        }
        if (!server.isAlive()) {
            server.start();
        }
    }

    public boolean isReady() {
        return attempt("pg_isready").status() == 0;
    }

    private void initialise() {
        Path password = folder.resolve("password");
        try {
            Files.writeString(password, PASSWORD);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        client("initdb", "-N", "-U", USER, "-A", "scram-sha-256", "--pwfile=" + password, "-EUTF8", "--locale=C", data);
        hasData = true;
    }

    /** Makes this server, whose data folder must not exist, an asynchronous standby of the one at the port. */
    public void follow(int primary) {
        client("pg_basebackup", "-p", Integer.toString(primary), "-D", data, "-R", "-N", "--checkpoint=fast");
        hasData = true;
    }

    /** Runs one of PostgreSQL's client programs against this server. */
    public void client(String program, String... arguments) {
        attempt(program, arguments).checked();
    }

    /** Returns the first value of a query's answer. */
    public String ask(String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:" + url("postgres"), USER, PASSWORD);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            row.next();
            return row.getString(1);
        }
    }

    private Program.Result attempt(String program, String... arguments) {
        return Program.run(
                Map.of(
                        "PGHOST",
                        Ports.LOOPBACK,
                        "PGPORT",
                        Integer.toString(port),
                        "PGUSER",
                        USER,
                        "PGPASSWORD",
                        PASSWORD),
                command(program, arguments).toArray(String[]::new));
    }

    /**
     * Returns the command line that runs a PostgreSQL program. PostgreSQL refuses to run as root, which a launcher's
     * namespace makes of every user, so the program then starts in a new Linux user namespace.
     */
    private List<String> command(String program, String... arguments) {
        List<String> command = new ArrayList<>(launcher);
        if (!launcher.isEmpty() || System.getProperty("user.name").equals("root")) {
            command.addAll(List.of("unshare", "--user"));
        }
        command.add(Workspace.tool(program));
        command.addAll(List.of(arguments));
        return command;
    }

    @Override
    public void stop() {
        shutDown("INT");
    }

    /** Stops the server with no checkpoint, as a crash does. The next start recovers from the write-ahead log. */
    public void crash() {
        shutDown("QUIT");
    }

    private void shutDown(String signal) {
        if (server.isAlive()) {
            server.signal(signal);
            server.awaitExit();
        }
    }
}
