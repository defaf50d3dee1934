package org.fertcast.system.database;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.servers.Ports;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.TestPorts;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;

/**
 * Runs the services through a PgBouncer that ignores no start-up parameter. It wipes a session whenever a client gives
 * it back, so anything that outlives a transaction fails at once.
 */
@OwnServers
class PgBouncerTest {
    private final int port = TestPorts.free();

    @Test
    void migrationsAndRunsWorkUnderTransactionPoolingAndRunsUnderSessionPooling() throws IOException, SQLException {
        String program = Workspace.tool("pgbouncer");
        Path folder = Workspace.folder("pgbouncer");
        EmbeddedPostgres server = Office.startServer(folder);
        Map<String, String> settings = Office.settings("postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres");
        Path first = SmallData.folder(3211);
        Path second = SmallData.folder(3212);
        try (Program byTransaction = bouncer(program, folder, server, "transaction");
                Standalone system = Standalone.start("pgbouncer-up", settings, first.toString())) {
            Office.verify(system.api(), Office.firstRelease(system), first);

            byTransaction.kill();
            try (Program bySession = bouncer(program, folder, server, "session")) {
                bySession.awaitThat(
                        "a query", () -> system.api().get("/api/releases").status() == 200);
                JsonNode run = system.api().awaitDone(system.api().submit("sessions", second));
                assertThat(run.get("computed").asInt()).isPositive();
                assertThat(run.get("failed").asInt()).isZero();
            }
        } finally {
            server.stop();
        }
    }

    private Program bouncer(String program, Path folder, EmbeddedPostgres server, String mode) throws IOException {
        Path users = Files.writeString(
                folder.resolve("users.txt"), "\"%s\" \"%s\"%n".formatted(Office.USER, Office.PASSWORD));
        Path settings =
                Files.writeString(folder.resolve(mode + ".ini"), """
                [databases]
                postgres = host=127.0.0.1 port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = %s
                pool_mode = %s
                default_pool_size = 50
                server_round_robin = 1
                server_reset_query_always = 1
                """.formatted(Office.port(server), port, users, mode));
        // PgBouncer refuses to run as root, as PostgreSQL does.
        List<String> command = new ArrayList<>(
                System.getProperty("user.name").equals("root") ? List.of("unshare", "--user") : List.of());
        command.addAll(List.of(program, settings.toString()));
        Program bouncer = new Program(command, Map.of(), folder.resolve(mode + ".log")).start();
        bouncer.awaitThat("listening", () -> bouncer.log().contains("process up"));
        return bouncer;
    }
}
