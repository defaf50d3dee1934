package org.fertcast.system.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.fertcast.servers.Ports;
import org.fertcast.servers.Server;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.TestPorts;
import org.fertcast.system.harness.Workspace;

/**
 * A PostgreSQL server that the test starts from the programs installed on the machine. It is needed because the
 * embedded server has no pg_dump, and the installed pg_dump refuses a server newer than itself.
 */
final class InstalledPostgres implements Server {
    static final String USER = "fertcast";
    static final String PASSWORD = UUID.randomUUID().toString();

    private final int port = TestPorts.free();
    private final Path folder;
    private Program server;

    InstalledPostgres(Path folder) {
        this.folder = folder;
    }

    String url(String database) {
        return "postgresql://" + Ports.LOOPBACK + ":" + port + "/" + database;
    }

    @Override
    public void start() {
        String data = folder.resolve("postgres").toString();
        Path password = folder.resolve("password");
        try {
            Files.writeString(password, PASSWORD);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Program.run(command(
                                "initdb",
                                "-N",
                                "-U",
                                USER,
                                "-A",
                                "scram-sha-256",
                                "--pwfile=" + password,
                                "-E",
                                "UTF8",
                                "--locale=C",
                                data)
                        .toArray(String[]::new))
                .checked();
        server = new Program(
                        command("postgres", "-D", data, "-h", Ports.LOOPBACK, "-p", Integer.toString(port), "-k", ""),
                        Map.of(),
                        folder.resolve("postgres.log"))
                .start();
        server.awaitThat("connections", () -> attempt("pg_isready").status() == 0);
    }

    /** Runs one of PostgreSQL's client programs against this server. */
    void client(String program, String... arguments) {
        attempt(program, arguments).checked();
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
     * Returns the command line that runs a PostgreSQL program. PostgreSQL refuses to run as root, so if the tests run
     * as root, the command starts the program in a new Linux user namespace, as the embedded server does.
     */
    private List<String> command(String program, String... arguments) {
        List<String> command = new ArrayList<>(
                System.getProperty("user.name").equals("root") ? List.of("unshare", "--user") : List.of());
        command.add(Workspace.tool(program));
        command.addAll(List.of(arguments));
        return command;
    }

    @Override
    public void stop() {
        if (server != null && server.isAlive()) {
            server.signal("INT");
            server.awaitExit();
        }
    }
}
