package org.fertcast.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.common.config.ConfigResource;
import org.fertcast.events.Topics;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Cluster;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;

/** Tests the packaged services with the settings that the Kubernetes overlays give them, behind the gateway. */
@OwnServers
class KubernetesTest {
    private static final String TOKEN = UUID.randomUUID().toString();
    private static final String READ_TOKEN = UUID.randomUUID().toString();
    private static final int ENDED_BY_SIGTERM = 143;

    @Test
    void theTrialOverlayRunsAReleaseAndStopsGracefully() throws IOException {
        List<JsonNode> manifests = Descriptions.manifests("trial");
        Workspace.tool("nginx");
        try (Cluster cluster = Cluster.start(
                "trial",
                service -> Descriptions.environment(manifests, service, Map.of("fertcast", secret(Map.of()))))) {
            runARelease(cluster, manifests, "trial");

            Cluster.Replica ingest = cluster.replica(Service.INGEST);
            ingest.program().handle().destroy();
            ingest.program()
                    .awaitThat(
                            "it reports not ready",
                            () -> ingest.api().get("/q/health/ready").status() == 503);
            assertThat(ingest.api().json("/api/releases"))
                    .as("it still answers")
                    .hasSize(1);
            assertThat(ingest.program().awaitExit()).isEqualTo(ENDED_BY_SIGTERM);
        }
    }

    /** This test has one broker, so it lowers the overlay's replication factor from three to one. */
    @Test
    void theProductionOverlayRunsAReleaseOverTlsAndSasl() throws Exception {
        List<JsonNode> manifests = Descriptions.manifests("production");
        Workspace.tool("nginx");
        Path folder = Workspace.folder("production");
        SecuredServers servers = SecuredServers.start(folder);
        Map<String, Map<String, String>> secrets = Map.of(
                "fertcast",
                        secret(Map.of(
                                "FERTCAST_READ_TOKEN",
                                READ_TOKEN,
                                "FERTCAST_TOPICS_REPLICATION",
                                "1",
                                "FERTCAST_TOPICS_RETENTION",
                                "30d")),
                "fertcast-kafka", Map.of("sasl.jaas.config", servers.jaasConfig()));
        Function<Service, Map<String, String>> settings = service -> {
            Map<String, String> environment = Descriptions.environment(manifests, service, secrets);
            environment.replaceAll((name, value) ->
                    value.startsWith("/etc/fertcast/") ? servers.authority().toString() : value);
            return environment;
        };
        try (Cluster cluster = Cluster.start(folder, servers.infrastructure(), settings);
                Admin admin = Admin.create(Map.of("bootstrap.servers", servers.plainKafka()))) {
            runARelease(cluster, manifests, "production");

            Api evaluation = cluster.replica(Service.EVALUATION).api();
            evaluation.get("/api/scores").expect(401);
            evaluation.withToken(READ_TOKEN).get("/api/scores").expect(200);

            assertThat(admin.describeTopics(List.of(Topics.FITS))
                            .allTopicNames()
                            .get()
                            .get(Topics.FITS)
                            .partitions())
                    .hasSize(12);
            ConfigResource fits = new ConfigResource(ConfigResource.Type.TOPIC, Topics.FITS);
            assertThat(admin.describeConfigs(List.of(fits))
                            .all()
                            .get()
                            .get(fits)
                            .get("retention.ms")
                            .value())
                    .isEqualTo(Long.toString(Duration.ofDays(30).toMillis()));
            List<JsonNode> triggers = manifests.stream()
                    .flatMap(object -> object.findParents("consumerGroup").stream())
                    .toList();
            List<String> groups = admin.listGroups().all().get().stream()
                    .map(GroupListing::groupId)
                    .toList();
            assertThat(triggers).isNotEmpty().allSatisfy(trigger -> {
                assertThat(groups).contains(trigger.get("consumerGroup").asText());
                assertThat(Topics.PARTITIONED).contains(trigger.get("topic").asText());
            });
            for (Service service : Service.values()) {
                assertThat(cluster.replica(service).program().log()).doesNotContain(servers.kafkaPassword(), TOKEN);
            }
        }
    }

    private static void runARelease(Cluster cluster, List<JsonNode> manifests, String name) throws IOException {
        try (Gateway gateway = Gateway.before(cluster, name)) {
            String release = gateway.api().withToken(TOKEN).submit(name, SmallData.folder(32));

            assertThat(gateway.api()
                            .withToken(TOKEN)
                            .awaitDone(release)
                            .get("failed")
                            .asInt())
                    .isZero();
            assertThat(gateway.api().withToken(TOKEN).csv("/api/scores")).contains("freeze-slope,ALL,tfr,1,mafe,");
            for (Service service : Service.values()) {
                assertProbesAnswer(
                        Descriptions.object(manifests, "Deployment", service.id()),
                        cluster.replica(service).api());
            }
            assertProbesAnswer(Descriptions.object(manifests, "Deployment", "gateway"), gateway.api());
        }
    }

    private static void assertProbesAnswer(JsonNode deployment, Api pod) {
        assertThat(deployment.findValues("httpGet"))
                .isNotEmpty()
                .allSatisfy(probe ->
                        assertThat(pod.get(probe.get("path").asText()).status()).isBetween(200, 204));
    }

    /**
     * Returns the environment variables of the Kubernetes secret that an administrator would create, plus settings that
     * keep the test's jobs short.
     */
    private static Map<String, String> secret(Map<String, String> more) {
        Map<String, String> secret = new HashMap<>(SmallData.SETTINGS);
        secret.put("FERTCAST_TOKEN", TOKEN);
        secret.putAll(more);
        return secret;
    }
}
