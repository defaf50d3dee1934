package org.fertcast.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.servers.Ports;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Cluster;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Route;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.TestPorts;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the packaged services with their Compose settings, behind the gateway and monitored by Prometheus. */
@OwnServers
class ComposeTest {
    private static final String TOKEN = UUID.randomUUID().toString();
    private static final String READ_TOKEN = UUID.randomUUID().toString();
    private static final Path MONITORING = Descriptions.DEPLOY.resolve("monitoring");
    private static final int PROMETHEUS_PORT = TestPorts.free();

    private static Cluster cluster;
    private static Gateway gateway;
    private static Program prometheus;
    private static String release;
    private static JsonNode run;

    @BeforeAll
    static void runARelease() throws IOException {
        List.of("nginx", "prometheus").forEach(Workspace::tool);
        Map<String, String> dotEnv = new HashMap<>(SmallData.SETTINGS);
        dotEnv.putAll(
                Map.of("FERTCAST_TOKEN", TOKEN, "FERTCAST_READ_TOKEN", READ_TOKEN, "FERTCAST_DB_PASSWORD", "replaced"));
        JsonNode compose =
                Descriptions.YAML.readTree(Descriptions.compose(dotEnv).checked());
        cluster = Cluster.start("compose", service -> Descriptions.environment(compose, service));
        gateway = Gateway.before(cluster, "compose");
        prometheus = startPrometheus();

        release = gateway.api().withToken(TOKEN).submit("compose", SmallData.folder(31));
        run = reader().awaitDone(release);
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : Arrays.asList(prometheus, gateway, cluster)) {
            if (part != null) {
                part.close();
            }
        }
    }

    private static Api reader() {
        return gateway.api().withToken(READ_TOKEN);
    }

    private static Program startPrometheus() throws IOException {
        Path folder = Workspace.folder("prometheus");
        Path token = Files.writeString(folder.resolve("read-token"), READ_TOKEN);
        Files.copy(MONITORING.resolve("alerts.yml"), folder.resolve("alerts.yml"));
        JsonNode configuration =
                Descriptions.YAML.readTree(MONITORING.resolve("prometheus.yml").toFile());
        ((ObjectNode) configuration.get("global")).put("scrape_interval", "3s");
        for (JsonNode job : configuration.get("scrape_configs")) {
            Service service = Service.valueOf(((ObjectNode) job)
                    .remove("dns_sd_configs")
                    .at("/0/names/0")
                    .asText()
                    .toUpperCase(Locale.ROOT));
            ((ObjectNode) job)
                    .putArray("static_configs")
                    .addObject()
                    .putArray("targets")
                    .add(Ports.LOOPBACK + ":" + cluster.replica(service).port());
            ((ObjectNode) job.get("authorization")).put("credentials_file", token.toString());
        }
        Descriptions.YAML.writeValue(folder.resolve("prometheus.yml").toFile(), configuration);
        return new Program(
                        List.of(
                                Workspace.tool("prometheus"),
                                "--config.file=prometheus.yml",
                                "--storage.tsdb.path=data",
                                "--web.listen-address=" + Ports.LOOPBACK + ":" + PROMETHEUS_PORT),
                        Map.of(),
                        folder.resolve("prometheus.log"))
                .start();
    }

    @Test
    void aReleaseRunsThroughTheGateway() {
        assertThat(run.get("failed").asInt()).isZero();
        assertThat(reader().csv("/api/scores?dataset=compose")).contains("freeze-slope,ALL,tfr,1,mafe,");
        assertThat(gateway.api().get("/").expect(200).headers().firstValue("Content-Security-Policy"))
                .isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/q/metrics",
                "//q/metrics",
                "/q//metrics/",
                "/q/%6detrics",
                "/q/./metrics",
                "/x/%2e%2e/q/metrics",
                "/a%2fb/../q/metrics",
                "/a%2Fb/.%2E/q/metrics",
                "/q/metrics/..%2fx",
                "/q/metrics/x%2f..%2f..%2f../y"
            })
    void theGatewayHidesTheMetricsUnderEverySpellingThatAServiceAccepts(String path) {
        Api evaluation = cluster.replica(Service.EVALUATION).api().withToken(READ_TOKEN);
        assertThat(evaluation.get(path).expect(200).body()).contains("jvm_");

        assertThat(reader().get(path).status()).isIn(400, 404);
    }

    @Test
    void theGatewaySendsEveryRouteToTheServiceThatHasIt() {
        for (Service service : Service.values()) {
            Api direct = cluster.replica(service).api().withToken(READ_TOKEN);
            assertThat(gateway.api().json("/q/openapi/" + service.id() + "?format=json"))
                    .isEqualTo(direct.json("/q/openapi?format=json"));
            for (Route route : Route.of(direct)) {
                // OPTIONS does no work, and is answered with 404 by a service that lacks the route.
                assertThat(gateway.api()
                                .withToken(TOKEN)
                                .send("OPTIONS", route.path(), new byte[0])
                                .status())
                        .as("%s", route)
                        .isEqualTo(200);
            }
        }
    }

    @Test
    void everyRouteRefusesAMissingOrWrongTokenOnceReadingIsClosed() {
        List<Route> routes = Stream.of(Service.values())
                .flatMap(service -> Route.of(cluster.replica(service).api()).stream())
                .toList();

        assertThat(routes).hasSizeGreaterThan(8).allSatisfy(route -> {
            route.call(gateway.api()).expect(401);
            route.call(gateway.api().withToken("wrong-" + TOKEN)).expect(401);
            if (route.writes()) {
                route.call(reader()).expect(403);
            }
        });
        cluster.replica(Service.EVALUATION).api().get("/q/metrics").expect(401);
    }

    @Test
    void everyQueryOfTheDashboardsReturnsData() throws IOException {
        List<String> queries = new ArrayList<>();
        for (String name : List.of("operations", "quality")) {
            JsonNode dashboard = new ObjectMapper()
                    .readTree(MONITORING
                            .resolve("grafana/dashboards/" + name + ".json")
                            .toFile());
            queries.addAll(dashboard.findValuesAsText("expr"));
            dashboard
                    .at("/templating/list")
                    .forEach(variable -> queries.add(variable.get("query")
                            .asText()
                            .replaceFirst("label_values\\((\\w+), (\\w+)\\)", "$1{$2!=\"\"}")));
        }
        assertThat(queries).hasSizeGreaterThan(20);
        for (String query : queries) {
            String filled = query.replace("$dataset", "compose")
                    .replace("$horizon", "1")
                    .replace("$__rate_interval", "1m");
            prometheus.awaitThat(
                    "data for " + filled,
                    () -> !ask("query?query=" + URLEncoder.encode(filled, StandardCharsets.UTF_8))
                            .at("/data/result")
                            .isEmpty());
        }
    }

    @Test
    void everyMetricThatAnAlertNamesExists() throws IOException {
        List<String> names = Pattern.compile("(fertcast|http)_\\w+")
                .matcher(Files.readString(MONITORING.resolve("alerts.yml")))
                .results()
                .map(match -> match.group())
                .distinct()
                .toList();

        assertThat(names).isNotEmpty();
        names.forEach(name -> prometheus.awaitThat(
                name, () -> !ask("query?query=" + name).at("/data/result").isEmpty()));
        assertThat(ask("rules").findValuesAsText("health")).isNotEmpty().doesNotContain("err");
    }

    @Test
    void logsAreJsonCarryTheReleaseAndHoldNoSecret() {
        assertThat(cluster.replica(Service.FIT).program().log()).contains("\"mdc\":{\"release\":\"" + release + "\"}");
        for (Service service : Service.values()) {
            assertThat(cluster.replica(service).program().log())
                    .doesNotContain(TOKEN, READ_TOKEN, cluster.infrastructure().password());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ready", "live"})
    void theImagesHealthCheckTellsAHealthyServiceFromAnAbsentOne(String kind) {
        String check = Descriptions.DEPLOY.resolve("compose/health").toString();
        Function<Integer, Integer> status =
                port -> Program.run(Map.of("QUARKUS_HTTP_PORT", port.toString()), "bash", check, kind)
                        .status();

        assertThat(status.apply(cluster.replica(Service.FIT).port())).isZero();
        assertThat(status.apply(TestPorts.free())).isNotZero();
    }

    @Test
    void theEntryPointSendsUploadsToTheVolumeAndClearsWhatACrashLeftThere() throws IOException {
        Path volume = Workspace.folder("compose-volume");
        Path scratch = Files.createDirectory(volume.resolve("fertcast-scratch"));
        Path leftover = Files.createFile(scratch.resolve("leftover"));
        int port = TestPorts.free();
        Map<String, String> environment = new HashMap<>(cluster.infrastructure().environment());
        environment.putAll(Map.of("QUARKUS_HTTP_PORT", Integer.toString(port), "TMPDIR", volume.toString()));
        List<String> command = List.of(
                "bash",
                Descriptions.DEPLOY.resolve("compose/start").toString(),
                Workspace.java(),
                "-Xmx384m",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Workspace.ROOT
                        .resolve("ingest-service/target/quarkus-app/quarkus-run.jar")
                        .toString());
        try (Program ingest = new Program(command, environment, volume.resolve("ingest.log")).start()) {
            ingest.awaitThat("readiness", () -> Api.at(port).isReady());
            assertThat(leftover).doesNotExist();

            try (Socket client = new Socket(InetAddress.getLoopbackAddress(), port)) {
                String unfinished = """
                        POST /api/releases HTTP/1.1
                        Host: 127.0.0.1
                        Content-Type: multipart/form-data; boundary=b
                        Content-Length: 1000000

                        --b
                        Content-Disposition: form-data; name="file"; filename="births.csv"

                        """.replace("\n", "\r\n") + "1".repeat(500_000);
                client.getOutputStream().write(unfinished.getBytes(StandardCharsets.UTF_8));
                ingest.awaitThat(
                        "the upload on the volume",
                        () -> Stream.ofNullable(
                                        scratch.resolve("uploads").toFile().listFiles())
                                .flatMap(Stream::of)
                                .anyMatch(file -> file.length() > 100_000));
            }
        }
    }

    private static JsonNode ask(String request) {
        return Api.at(PROMETHEUS_PORT).json("/api/v1/" + request);
    }
}
