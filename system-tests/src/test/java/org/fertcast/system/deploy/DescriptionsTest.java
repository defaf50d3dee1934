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
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

    private static final Map<String, Class<?>> KINDS = Map.of(
            "v1 Namespace", Namespace.class,
            "v1 ConfigMap", ConfigMap.class,
            "v1 Service", io.fabric8.kubernetes.api.model.Service.class,
            "apps/v1 Deployment", Deployment.class,
            "apps/v1 StatefulSet", StatefulSet.class,
            "policy/v1 PodDisruptionBudget", PodDisruptionBudget.class,
            "networking.k8s.io/v1 Ingress", Ingress.class,
            "networking.k8s.io/v1 NetworkPolicy", NetworkPolicy.class,
            "keda.sh/v1alpha1 ScaledObject", Keda.Resource.class,
            "keda.sh/v1alpha1 TriggerAuthentication", Keda.Resource.class);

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
    @ValueSource(strings = {"base", "trial", "production"})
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

        JsonNode services = Descriptions.YAML
                .readTree(Descriptions.compose(Map.of("FERTCAST_DB_PASSWORD", "x", "FERTCAST_TOKEN", "y"))
                        .checked())
                .get("services");
        assertThat(services.findValuesAsText("image")).hasSize(5).allMatch(image -> image.matches(".+:v?\\d+\\.\\d.*"));
        assertThat(services.properties())
                .filteredOn(service -> service.getValue().has("ports"))
                .extracting(Map.Entry::getKey)
                .containsExactlyInAnyOrder("gateway", "grafana");
    }

    @Test
    void nginxAcceptsTheGatewayAsComposeMountsIt() throws IOException {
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
