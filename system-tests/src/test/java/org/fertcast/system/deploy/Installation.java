package org.fertcast.system.deploy;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.system.harness.Program;

/** One copy of Fertcast on a control plane. It has a namespace of its own, so that several can share the server. */
record Installation(ControlPlane plane, String namespace) {
    record Pod(String workload, String id, String image) {
        static Pod of(JsonNode pod) {
            return new Pod(
                    pod.at("/metadata/labels/app.kubernetes.io~1name").asText(),
                    pod.at("/metadata/uid").asText(),
                    pod.at("/spec/containers/0/image").asText());
        }
    }

    /** The pods that the server admitted, and its reasons for refusing others. */
    record Outcome(List<Pod> pods, List<String> refusals) {}

    Program.Result apply(List<JsonNode> manifests, String... options) {
        List<JsonNode> moved = manifests.stream().map(this::moved).toList();
        return plane.send(
                moved,
                Stream.concat(Stream.of("apply", "--validate=strict"), Stream.of(options))
                        .toArray(String[]::new));
    }

    private JsonNode moved(JsonNode original) {
        JsonNode object = original.deepCopy();
        ObjectNode metadata = (ObjectNode) object.get("metadata");
        String field = is(object, "Namespace") ? "name" : "namespace";
        if (!metadata.path(field).asText().equals("fertcast")) {
            throw new AssertionError("Outside the namespace fertcast: " + object);
        }
        metadata.put(field, namespace);
        return object;
    }

    /**
     * Waits until every workload has either rolled out or had a pod refused. Meanwhile it reports each pod as ready,
     * as a node would, since a rollout waits for that.
     */
    Outcome settle() {
        await("the rollouts in " + namespace)
                .atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .until(() -> {
                    List<JsonNode> objects = plane.list(namespace, "deployments,statefulsets,pods,events");
                    markReady(only(objects, "Pod"));
                    return Stream.concat(only(objects, "Deployment"), only(objects, "StatefulSet"))
                            .allMatch(workload -> hasRolledOut(workload) || wasRefused(workload, objects));
                });
        List<JsonNode> objects = plane.list(namespace, "pods,events");
        return new Outcome(
                only(objects, "Pod").map(Pod::of).toList(),
                refusals(objects).map(event -> event.get("message").asText()).toList());
    }

    /** Waits until these pods are deleted, without reporting any new pod as ready. */
    void awaitGone(List<Pod> old) {
        await("the end of " + old)
                .atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .until(() -> plane.list(namespace, "pods").stream().map(Pod::of).noneMatch(old::contains));
    }

    private void markReady(Stream<JsonNode> pods) {
        List<JsonNode> pending = pods.filter(
                        pod -> pod.at("/status/phase").asText().equals("Pending"))
                .toList();
        for (JsonNode pod : pending) {
            ((ObjectNode) pod.get("status"))
                    .put("phase", "Running")
                    .putArray("conditions")
                    .addObject()
                    .put("type", "Ready")
                    .put("status", "True");
        }
        if (!pending.isEmpty()) {
            // This fails for a pod that has changed meanwhile, which the next round tries again.
            plane.send(pending, "replace", "--subresource=status", "--validate=false");
        }
    }

    private static boolean hasRolledOut(JsonNode workload) {
        JsonNode status = workload.path("status");
        int wanted = workload.at("/spec/replicas").asInt();
        return status.path("observedGeneration").equals(workload.at("/metadata/generation"))
                && Stream.of("replicas", "updatedReplicas", "readyReplicas")
                        .allMatch(count -> status.path(count).asInt() == wanted);
    }

    /** A Deployment's pods are created by a ReplicaSet, whose name is the Deployment's with a hash after it. */
    private static boolean wasRefused(JsonNode workload, List<JsonNode> objects) {
        String names = workload.at("/metadata/name").asText() + "(-\\w+)?";
        return refusals(objects)
                .anyMatch(event -> event.at("/involvedObject/name").asText().matches(names));
    }

    /** A new namespace lacks its default service account for a moment, so a refusal for that reason does not count. */
    private static Stream<JsonNode> refusals(List<JsonNode> objects) {
        return only(objects, "Event")
                .filter(event -> event.path("reason").asText().equals("FailedCreate"))
                .filter(event -> !event.get("message").asText().contains("serviceaccount \"default\" not found"));
    }

    private static Stream<JsonNode> only(List<JsonNode> objects, String kind) {
        return objects.stream().filter(object -> is(object, kind));
    }

    private static boolean is(JsonNode object, String kind) {
        return object.get("kind").asText().equals(kind);
    }
}
