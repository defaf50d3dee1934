package org.fertcast.system.database;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.servers.Ports;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;

/** Tests the routes that wait for PostgreSQL on an event loop, while a lock holds their queries up. */
@OwnServers
class SlowQueriesTest {
    private static final int PLACES = 3;

    /** So many jobs make an answer that is larger than the sockets' buffers. */
    private static final int MANY_JOBS = 80_000;

    @Test
    void abandonedRequestsKeepTheirPlacesUntilTheirQueriesEndAndBlockNoEventLoop() throws IOException, SQLException {
        EmbeddedPostgres server = Office.startServer(Workspace.folder("slow-queries"));
        Map<String, String> settings = Office.settings(server.url());
        settings.put("FERTCAST_MAX_REQUESTS", Integer.toString(PLACES));
        settings.put("QUARKUS_VERTX_EVENT_LOOPS_POOL_SIZE", "1");
        Path data = SmallData.folder(3213);
        try (Standalone system = Standalone.start("slow-queries-up", settings, data.toString());
                Connection holder = DriverManager.getConnection("jdbc:" + server.url(), Office.USER, Office.PASSWORD);
                Statement statement = holder.createStatement()) {
            Api api = system.api();
            String release = Office.firstRelease(system);
            api.awaitDone(release);
            String fit = "/api/parameters?population="
                    + api.json("/api/runs/" + release + "/jobs")
                            .get(0)
                            .get("population")
                            .asText() + "&method=";
            String fitted = fit
                    + api.json("/api/runs/" + release + "/jobs?kind=current")
                            .get(0)
                            .get("subject")
                            .asText();

            holder.setAutoCommit(false);
            statement.execute("lock table evaluation.method_fit");
            for (int i = 1; i <= PLACES; i++) {
                int waiting = i;
                try (Socket client = new Socket(InetAddress.getLoopbackAddress(), system.port())) {
                    String request = "GET " + fitted + " HTTP/1.1\r\nHost: " + Ports.LOOPBACK + "\r\n\r\n";
                    client.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
                    system.program().awaitThat("a waiting query", () -> waiting(statement) == waiting);
                }
            }
            assertThat(Office.metrics(api)).contains("fertcast_");
            assertThat(api.get("/api/version").expect(503).body()).contains("Too many requests");

            holder.rollback();
            Office.awaitAnswer(system, fitted);
            for (String route : List.of(fitted, "/api/studies/ediev", "/api/studies/ediev?format=csv")) {
                Office.awaitAnswer(system, route);
                assertThat(api.get(route).body()).as(route).isNotEmpty();
            }
            api.get(fit + "ensemble").expect(204);
            api.get("/api/runs/" + release + "/jobs?state=lost").expect(400);
            api.get("/api/runs/none/jobs").expect(404);

            int planned = api.json("/api/runs/" + release + "/jobs").size();
            statement.execute("""
                    insert into evaluation.run_job (release, revision, job, kind, population, subject, origin, reused, settled)
                    select '%s', 1, 'j' || n, 'BACKTEST', 'p' || n, 'rw', 1970, false, true from generate_series(1, %d) n""".formatted(release, MANY_JOBS));
            holder.commit();
            try (InputStream unread =
                    api.uri("/api/runs/" + release + "/jobs").toURL().openStream()) {
                assertThat(Office.metrics(api)).contains("fertcast_");
                assertThat(new ObjectMapper().readTree(unread).size()).isEqualTo(planned + MANY_JOBS);
            }
        } finally {
            server.stop();
        }
    }

    private static int waiting(Statement statement) {
        try (ResultSet locks = statement.executeQuery(
                "select count(*) from pg_locks where not granted and relation = 'evaluation.method_fit'::regclass")) {
            locks.next();
            return locks.getInt(1);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
