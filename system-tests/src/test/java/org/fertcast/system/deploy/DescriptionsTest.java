package org.fertcast.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRoute;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.events.Topics;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.TestPorts;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the deployment files without running any service. */
class DescriptionsTest {
    /** A mapper that ignores the catch-all setters of the Kubernetes models, so that a misspelt field is refused. */
    private static final ObjectMapper STRICT = new ObjectMapper()
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            });

    private static final Map<String, Class<?>> KINDS = Map.ofEntries(
            Map.entry("v1 Namespace", Namespace.class),
            Map.entry("v1 ConfigMap", ConfigMap.class),
            Map.entry("v1 Service", io.fabric8.kubernetes.api.model.Service.class),
            Map.entry("apps/v1 Deployment", Deployment.class),
            Map.entry("apps/v1 StatefulSet", StatefulSet.class),
            Map.entry("policy/v1 PodDisruptionBudget", PodDisruptionBudget.class),
            Map.entry("networking.k8s.io/v1 Ingress", Ingress.class),
            Map.entry("networking.k8s.io/v1 NetworkPolicy", NetworkPolicy.class),
            Map.entry("keda.sh/v1alpha1 ScaledObject", Keda.Resource.class),
            Map.entry("keda.sh/v1alpha1 TriggerAuthentication", Keda.Resource.class),
            Map.entry("gateway.networking.k8s.io/v1 HTTPRoute", HTTPRoute.class));

    /**
     * The fields of KEDA's resources that the overlay may use. They are listed here because KEDA publishes no Java
     * model.
     */
    interface Keda {
        record Resource(String apiVersion, String kind, Name metadata, Spec spec) {}

        record Name(String name, String namespace) {}

        record Spec(
                Name scaleTargetRef,
                int minReplicaCount,
                int maxReplicaCount,
                List<Trigger> triggers,
                List<Secret> secretTargetRef) {}

        record Trigger(String type, Name authenticationRef, Kafka metadata) {}

        record Kafka(
                String bootstrapServers,
                String sasl,
                String tls,
                String consumerGroup,
                String topic,
                String lagThreshold,
                String offsetResetPolicy) {}

        record Secret(String parameter, String name, String key) {}
    }

    @ParameterizedTest
    @ValueSource(strings = {"base", "trial", "production", "gateway-api"})
    void theManifestsParseStrictlyAndConfineEveryPod(String overlay) throws IOException {
        List<JsonNode> manifests = Descriptions.manifests(overlay);
        assertThat(manifests).hasSizeGreaterThan(20);
        for (JsonNode object : manifests) {
            String kind =
                    object.get("apiVersion").asText() + " " + object.get("kind").asText();
            assertThat(KINDS).containsKey(kind);
            STRICT.treeToValue(object, KINDS.get(kind));
            if (kind.startsWith("apps/")) {
                assertConfined(object.at("/spec/template"));
            }
        }
    }

    private static void assertConfined(JsonNode pod) {
        assertThat(pod.at("/metadata/labels").path("app.kubernetes.io/part-of").asText())
                .as("under the network policies")
                .isEqualTo("fertcast");
        assertThat(pod.at("/spec/securityContext/runAsNonRoot").asBoolean()).isTrue();
        assertThat(pod.at("/spec/containers")).isNotEmpty().allSatisfy(container -> {
            assertThat(container.get("image").asText()).matches(".+:\\d+\\.\\d.*");
            assertThat(container.at("/securityContext/capabilities/drop/0").asText())
                    .isEqualTo("ALL");
            assertThat(container.at("/resources/limits/memory").asText()).isNotEmpty();
            assertThat(container.has("readinessProbe")).isTrue();
        });
    }

    @Test
    void productionNamesItsIngressClassAndStartsNoServiceWithoutATokenForReading() throws IOException {
        List<JsonNode> manifests = Descriptions.manifests("production");

        assertThat(Descriptions.object(manifests, "Ingress", "fertcast")
                        .at("/spec/ingressClassName")
                        .asText())
                .isNotEmpty();
        for (Service service : Service.values()) {
            assertThat(Descriptions.object(manifests, "Deployment", service.id())
                            .findValues("secretKeyRef"))
                    .filteredOn(secret -> !secret.path("optional").asBoolean())
                    .extracting(secret -> secret.get("key").asText())
                    .contains("FERTCAST_READ_TOKEN");
        }
    }

    @Test
    void everyWayInAllowsWhatTheGatewayAllows() throws IOException {
        String size = gatewaySetting("client_max_body_size");
        long seconds =
                Duration.parse("PT" + gatewaySetting("proxy_read_timeout")).toSeconds();

        assertThat(Descriptions.object(Descriptions.manifests("production"), "Ingress", "fertcast")
                        .at("/metadata/annotations"))
                .isEqualTo(STRICT.valueToTree(Map.of(
                        "nginx.org/client-max-body-size",
                        size,
                        "nginx.org/proxy-read-timeout",
                        seconds + "s",
                        "haproxy.org/timeout-server",
                        seconds + "s",
                        "projectcontour.io/response-timeout",
                        seconds + "s",
                        "nginx.ingress.kubernetes.io/proxy-body-size",
                        size,
                        "nginx.ingress.kubernetes.io/proxy-read-timeout",
                        Long.toString(seconds))));
        assertThat(Descriptions.object(Descriptions.manifests("gateway-api"), "HTTPRoute", "fertcast")
                        .at("/spec/rules/0/timeouts/request")
                        .asText())
                .isEqualTo(seconds + "s");
        assertThat(Descriptions.YAML
                        .readTree(Descriptions.DEPLOY
                                .resolve("kubernetes/gateway-api/nginx-limit.yaml")
                                .toFile())
                        .at("/spec/body/maxSize")
                        .asText())
                .isEqualTo(size);
    }

    private static String gatewaySetting(String name) throws IOException {
        return Pattern.compile(name + " (\\w+);")
                .matcher(Files.readString(Descriptions.DEPLOY.resolve("gateway/nginx.conf")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    @Test
    void theRouteReplacesTheIngressAndLeadsToTheGateway() throws IOException {
        List<JsonNode> manifests = Descriptions.manifests("gateway-api");
        JsonNode backend =
                Descriptions.object(manifests, "HTTPRoute", "fertcast").at("/spec/rules/0/backendRefs/0");

        assertThat(manifests).noneMatch(object -> object.get("kind").asText().equals("Ingress"));
        assertThat(backend.get("name").asText()).isEqualTo("gateway");
        assertThat(backend.get("port"))
                .isEqualTo(Descriptions.object(manifests, "Service", "gateway").at("/spec/ports/0/port"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "forecast"})
    void kedaWatchesEveryQueueThatTheReplicasShare(String service) throws IOException {
        Properties channels = new Properties();
        channels.load(new StringReader(Files.readString(Workspace.ROOT.resolve(
                service + "-service/src/main/resources/META-INF/microprofile-config.properties"))));
        List<String> queues = channels.stringPropertyNames().stream()
                .filter(key -> key.endsWith(".topics") && Topics.PARTITIONED.contains(channels.getProperty(key)))
                .map(key -> channels.getProperty(key.replaceFirst("topics$", "group.id")) + " on "
                        + channels.getProperty(key))
                .toList();

        assertThat(Descriptions.object(Descriptions.manifests("production"), "ScaledObject", service)
                        .findParents("consumerGroup"))
                .extracting(trigger -> trigger.get("consumerGroup").asText() + " on "
                        + trigger.get("topic").asText())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(queues);
    }

    @Test
    void theStrictParserRefusesAMisspeltField() throws IOException {
        JsonNode deployment = Descriptions.object(Descriptions.manifests("base"), "Deployment", "fit");
        ((ObjectNode) deployment.at("/spec/template/spec/containers/0")).put("readynessProbe", "x");

        assertThatThrownBy(() -> STRICT.treeToValue(deployment, Deployment.class))
                .hasMessageContaining("readynessProbe");
    }

    @Test
    void composeNeedsItsSecretsAndPinsItsImages() throws IOException {
        Program.Result unset = Descriptions.compose(Map.of("FERTCAST_DB_PASSWORD", "x"));
        assertThat(unset.status()).isNotZero();
        assertThat(unset.err()).contains("Set FERTCAST_TOKEN");

        JsonNode services = compose(Map.of()).get("services");
        assertThat(services.findValuesAsText("image")).hasSize(9).allMatch(image -> image.matches(".+:v?\\d+\\.\\d.*"));
        assertThat(services.properties())
                .filteredOn(service -> service.getValue().has("ports"))
                .extracting(Map.Entry::getKey)
                .containsExactlyInAnyOrder("gateway", "grafana");
    }

    @Test
    void noSettingInDotEnvIsOverriddenByCompose() throws IOException {
        JsonNode defaults = compose(Map.of());
        for (Service service : Service.values()) {
            assertThat(Descriptions.environment(defaults, service))
                    .containsEntry("KAFKA_BOOTSTRAP_SERVERS", "kafka:9092")
                    .containsEntry("FERTCAST_DB_URL", "postgresql://postgres:5432/fertcast");
        }
        Map<String, String> own = new HashMap<>();
        defaults.at("/services/ingest/environment").fieldNames().forEachRemaining(name -> own.put(name, "my-" + name));

        JsonNode changed = compose(own);
        for (Service service : Service.values()) {
            assertThat(Descriptions.environment(changed, service)).containsAllEntriesOf(own);
        }
        assertThat(changed.at("/services/postgres/environment/POSTGRES_USER").asText())
                .isEqualTo(own.get("FERTCAST_DB_USER"));
    }

    /** Compose does not replace a container when a mounted file changes, so no file of the checkout may be mounted. */
    @Test
    void composeBuildsEveryFileOfTheCheckoutIntoAnImageOfThisVersion() throws IOException {
        JsonNode compose = compose(Map.of());
        for (Map.Entry<String, JsonNode> entry : compose.get("services").properties()) {
            JsonNode service = entry.getValue();
            assertThat(service.path("volumes"))
                    .as("the volumes of %s", entry.getKey())
                    .noneMatch(volume -> volume.asText().matches("[./].*:.*")
                            || volume.path("type").asText().equals("bind"));
            if (!List.of("kafka", "postgres").contains(entry.getKey())) {
                assertThat(service.get("image").asText())
                        .isEqualTo("fertcast/" + entry.getKey() + ":" + Workspace.version());
                assertThat(service.get("pull_policy").asText()).isEqualTo("build");
            }
        }
        assertThat(Files.readString(Descriptions.DEPLOY.resolve("compose/Dockerfile")))
                .contains(Stream.of("gateway", "prometheus", "grafana")
                        .map(name -> " AS "
                                + compose.at("/services/" + name + "/build/target")
                                        .asText() + "\n")
                        .toList());
    }

    @Test
    void composeKeepsUploadsOnDiskAndRestartsAServiceThatIsNotLive() throws IOException {
        JsonNode compose = compose(Map.of());
        for (Service service : Service.values()) {
            JsonNode container = compose.at("/services/" + service.id());

            assertThat(container.has("tmpfs")).isFalse();
            assertThat(container.get("volumes"))
                    .extracting(volume -> volume.path("target").asText(volume.asText()))
                    .containsExactly("/tmp");
            assertThat(Descriptions.environment(compose, service)).containsEntry("LIVENESS_PERIOD", "10");
            assertThat(container.get("init").asBoolean()).isTrue();
            assertThat(container.get("restart").asText()).isEqualTo("unless-stopped");
        }
    }

    /** Resolves the Compose file against a {@code .env} file that has the two required secrets and the variables. */
    private static JsonNode compose(Map<String, String> variables) throws IOException {
        Map<String, String> dotEnv = new HashMap<>(Map.of("FERTCAST_DB_PASSWORD", "x", "FERTCAST_TOKEN", "y"));
        dotEnv.putAll(variables);
        return Descriptions.YAML.readTree(Descriptions.compose(dotEnv).checked());
    }

    @Test
    void nginxAcceptsTheGatewayAsComposeBuildsIt() throws IOException {
        List<String> check = Gateway.command(
                Workspace.folder("nginx-check"), TestPorts.free(), Files.readString(Gateway.COMPOSE), "-t");

        assertThat(Program.run(check.toArray(String[]::new)).err()).contains("test is successful");
    }

    @Test
    void prometheusAcceptsItsConfigurationAndTheAlertsPassTheirTests() throws IOException {
        String promtool = Workspace.tool("promtool");
        Path folder = Descriptions.DEPLOY.resolve("monitoring");

        // The token file exists only in the container. ComposeTest loads the rest of the configuration into Prometheus.
        Program.run(
                        promtool,
                        "check",
                        "config",
                        "--syntax-only",
                        folder.resolve("prometheus.yml").toString())
                .checked();
        Program.run(promtool, "check", "rules", folder.resolve("alerts.yml").toString())
                .checked();
        Program.run(promtool, "test", "rules", folder.resolve("alerts-test.yml").toString())
                .checked();
        assertThat(Descriptions.YAML
                        .readTree(folder.resolve("alerts-test.yml").toFile())
                        .findValuesAsText("alertname"))
                .containsAll(Descriptions.YAML
                        .readTree(folder.resolve("alerts.yml").toFile())
                        .findValuesAsText("alert"));
    }
}
