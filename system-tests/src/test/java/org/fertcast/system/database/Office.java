package org.fertcast.system.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.system.faults.CleanRun;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;

/** What the tests of an office's own PostgreSQL share: an ordinary user, the runs, and the reading of metrics. */
final class Office {
    static final String USER = "office";
    static final String PASSWORD = UUID.randomUUID().toString();

    private static final int LAST_YEAR = 1950 + SmallData.YEARS - 1;
    private static final CleanRun RUN = new CleanRun(SmallData.METHODS, SmallData.MODEL, SmallData.BACKTESTS);

    private Office() {}

    /** Starts a server in which {@link #USER} may create schemas and nothing more. */
    static EmbeddedPostgres startServer(Path folder) throws SQLException {
        EmbeddedPostgres server = new EmbeddedPostgres(folder);
        server.start();
        administer(server, "create user " + USER + " password '" + PASSWORD + "'");
        administer(server, "grant create on database postgres to " + USER);
        return server;
    }

    static void administer(EmbeddedPostgres server, String sql) throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection("jdbc:" + server.url(), EmbeddedPostgres.USER, server.password());
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    static int port(EmbeddedPostgres server) {
        return URI.create(server.url()).getPort();
    }

    static Map<String, String> settings(String url) {
        Map<String, String> settings = new HashMap<>(RUN.settings());
        settings.putAll(Map.of("FERTCAST_DB_URL", url, "FERTCAST_DB_USER", USER, "FERTCAST_DB_PASSWORD", PASSWORD));
        return settings;
    }

    /** Checks that the run of a folder from {@link SmallData} ends with the command line's numbers. */
    static void verify(Api api, String release, Path data) {
        RUN.verify(api, release, data, LAST_YEAR);
        assertThat(values(metrics(api), "fertcast_dead_letters_total")).isEmpty();
    }

    static String metrics(Api api) {
        return api.with("Accept", "text/plain").get("/q/metrics").expect(200).body();
    }

    /** Returns the values of the series whose name and labels start with the given text. */
    static List<Double> values(String metrics, String series) {
        return metrics.lines()
                .filter(line -> line.startsWith(series))
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1)))
                .toList();
    }

    static void awaitMetric(Standalone system, double value, String series) {
        system.program()
                .awaitThat(
                        series + " = " + value,
                        () -> values(metrics(system.api()), series).equals(List.of(value)));
    }

    /** Waits until {@code up} has imported the folder that it was started with, and returns the release's id. */
    static String firstRelease(Standalone system) {
        system.program()
                .awaitThat(
                        "the import", () -> !system.api().json("/api/releases").isEmpty());
        return system.api().json("/api/releases").get(0).get("id").asText();
    }

    /** Waits until a route is refused with 503 for the given reason. */
    static void awaitRefusal(Standalone system, String route, String reason) {
        system.program().awaitThat(route + " to say: " + reason, () -> {
            Api.Answer answer = system.api().get(route);
            assertThat(answer.status()).as(answer.body()).isIn(200, 503);
            return answer.status() == 503 && answer.body().contains(reason);
        });
    }

    static void awaitAnswer(Standalone system, String route) {
        system.program().awaitThat(route, () -> system.api().get(route).status() == 200);
    }
}
