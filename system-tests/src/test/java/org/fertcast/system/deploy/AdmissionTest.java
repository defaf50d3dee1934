package org.fertcast.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.system.deploy.Installation.Outcome;
import org.fertcast.system.deploy.Installation.Pod;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.Workspace;
import org.fertcast.system.released.Released;
import org.fertcast.system.released.ReleasedBuild;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Applies the overlays to a real Kubernetes API server. It counts pods, because kubectl succeeds even when the server
 * goes on to refuse every pod of a workload.
 */
@OwnServers
class AdmissionTest {
    private static final Map<String, Long> PRODUCTION =
            Map.of("ingest", 2L, "fit", 1L, "forecast", 1L, "evaluation", 2L, "gateway", 2L);
    private static final Map<String, Map<String, Long>> PODS = Map.of(
            "trial",
            Map.of(
                    "ingest",
                    1L,
                    "fit",
                    1L,
                    "forecast",
                    1L,
                    "evaluation",
                    1L,
                    "gateway",
                    1L,
                    "kafka",
                    1L,
                    "postgres",
                    1L),
            "production",
            PRODUCTION,
            "gateway-api",
            PRODUCTION);

    private static ControlPlane plane;

    @BeforeAll
    static void start() throws IOException, GeneralSecurityException {
        plane = ControlPlane.start();
        String definitions =
                "--filename=" + Workspace.ROOT.resolve("system-tests/src/test/resources/kubernetes/definitions.yaml");
        plane.kubectl("apply", definitions).checked();
        plane.kubectl("wait", "--for=condition=Established", "--timeout=5m", definitions)
                .checked();
    }

    @AfterAll
    static void stop() {
        if (plane != null) {
            plane.close();
        }
    }

    static Stream<String> overlays() {
        return Stream.of(Descriptions.DEPLOY.resolve("kubernetes").toFile().list())
                .filter(folder -> !folder.equals("base"))
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("overlays")
    void everyPodOfAnOverlayIsAdmitted(String overlay) throws IOException {
        Installation fresh = new Installation(plane, "fresh-" + overlay);
        Program.Result applied = fresh.apply(render(Workspace.ROOT, overlay));
        applied.checked();

        Outcome outcome = fresh.settle();
        assertThat(outcome.refusals()).isEmpty();
        assertThat(count(outcome)).isEqualTo(PODS.get(overlay));
        assertThat(applied.err()).as("the server's warnings").isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"trial, false", "production, false", "production, true"})
    void applyingThisVersionOverTheSecondReplacesEveryServiceAndNoServer(String overlay, boolean serverSide)
            throws IOException {
        Installation office = new Installation(plane, "upgrade-" + overlay + "-" + serverSide);
        String mode = "--server-side=" + serverSide;
        office.apply(render(ReleasedBuild.folder(Released.SECOND), overlay), mode)
                .checked();
        Outcome before = office.settle();
        assertThat(count(before)).isEqualTo(PODS.get(overlay));

        office.apply(render(Workspace.ROOT, overlay), mode).checked();

        // Evaluation's old pods must all go before any new one is ready.
        office.awaitGone(pods(before, "evaluation"));
        Outcome after = office.settle();
        assertThat(after.refusals()).isEmpty();
        assertThat(count(after)).isEqualTo(PODS.get(overlay));
        for (Service service : Service.values()) {
            assertThat(pods(after, service.id()))
                    .doesNotContainAnyElementsOf(before.pods())
                    .allSatisfy(pod ->
                            assertThat(pod.image()).endsWith("fertcast/" + service.id() + ":" + Workspace.version()));
        }
        for (String server : List.of("kafka", "postgres")) {
            assertThat(pods(after, server)).isEqualTo(pods(before, server));
        }
    }

    @Test
    void aPodThatBreaksTheSecurityStandardIsMissedFromTheCountThoughKubectlSucceeds() throws IOException {
        List<JsonNode> manifests = render(Workspace.ROOT, "trial");
        for (JsonNode workload : List.of(
                Descriptions.object(manifests, "Deployment", "fit"),
                Descriptions.object(manifests, "StatefulSet", "kafka"))) {
            ((ObjectNode) workload.at("/spec/template/spec/securityContext")).remove("seccompProfile");
        }
        Installation broken = new Installation(plane, "broken");
        broken.apply(manifests).checked();

        Outcome outcome = broken.settle();
        assertThat(count(outcome)).containsOnlyKeys("ingest", "forecast", "evaluation", "gateway", "postgres");
        assertThat(outcome.refusals()).isNotEmpty().allMatch(reason -> reason.contains("violates PodSecurity"));
    }

    private static List<JsonNode> render(Path checkout, String overlay) throws IOException {
        return Descriptions.objects(plane.kubectl(
                        "kustomize",
                        checkout.resolve("deploy/kubernetes/" + overlay).toString())
                .checked());
    }

    private static Map<String, Long> count(Outcome outcome) {
        return outcome.pods().stream().collect(Collectors.groupingBy(Pod::workload, Collectors.counting()));
    }

    private static List<Pod> pods(Outcome outcome, String workload) {
        return outcome.pods().stream()
                .filter(pod -> pod.workload().equals(workload))
                .toList();
    }
}
