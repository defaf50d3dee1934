package org.fertcast.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.Workspace;

/** Renders the deployment files under {@code deploy} with the real Compose and Kustomize tools. */
final class Descriptions {
    static final Path DEPLOY = Workspace.ROOT.resolve("deploy");
    static final YAMLMapper YAML = new YAMLMapper();

    private Descriptions() {}

    /** Resolves the Compose file, with the monitoring profile, against a {@code .env} file of the given variables. */
    static Program.Result compose(Map<String, String> variables) throws IOException {
        String tool = Workspace.tool("docker-compose");
        Path project = Workspace.numberedFolder("compose-project");
        Files.write(
                project.resolve(".env"),
                variables.entrySet().stream().map(Object::toString).toList());
        Path file = Files.copy(Workspace.ROOT.resolve("docker-compose.yml"), project.resolve("docker-compose.yml"));
        return Program.run(
                tool,
                "--file",
                file.toString(),
                "--env-file",
                project.resolve(".env").toString(),
                "--profile",
                "monitoring",
                "config");
    }

    /**
     * Returns the Kubernetes objects that a Kustomize overlay renders. Debian's kubectl 1.20 leaves a stub
     * where a patch deletes an object, so the overlay that does this takes the API server's own kubectl.
     */
    static List<JsonNode> manifests(String overlay) throws IOException {
        String kubectl = overlay.equals("gateway-api")
                ? Path.of(Workspace.tool("kube-apiserver"))
                        .resolveSibling("kubectl")
                        .toString()
                : Workspace.tool("kubectl");
        return objects(Program.run(
                        kubectl,
                        "kustomize",
                        DEPLOY.resolve("kubernetes").resolve(overlay).toString())
                .checked());
    }

    static List<JsonNode> objects(String yaml) throws IOException {
        return YAML.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll();
    }

    static JsonNode object(List<JsonNode> manifests, String kind, String name) {
        return manifests.stream()
                .filter(object -> object.path("kind").asText().equals(kind)
                        && object.at("/metadata/name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind + " " + name));
    }

    /** Returns the environment variables of a service's container under Compose. */
    static Map<String, String> environment(JsonNode compose, Service service) {
        Map<String, String> environment = imageEnvironment();
        environment.putAll(texts(compose.at("/services/" + service.id() + "/environment")));
        return environment;
    }

    /** Returns the environment variables of a service's container in Kubernetes, given the secrets by name. */
    static Map<String, String> environment(
            List<JsonNode> manifests, Service service, Map<String, Map<String, String>> secrets) {
        Map<String, String> environment = imageEnvironment();
        JsonNode container = object(manifests, "Deployment", service.id()).at("/spec/template/spec/containers/0");
        for (JsonNode source : container.path("envFrom")) {
            environment.putAll(
                    source.has("secretRef")
                            ? secrets.get(source.at("/secretRef/name").asText())
                            : texts(object(
                                            manifests,
                                            "ConfigMap",
                                            source.at("/configMapRef/name").asText())
                                    .get("data")));
        }
        for (JsonNode variable : container.path("env")) {
            JsonNode secret = variable.at("/valueFrom/secretKeyRef");
            environment.put(
                    variable.get("name").asText(),
                    secret.isMissingNode()
                            ? variable.get("value").asText()
                            : Objects.requireNonNull(
                                    secrets.get(secret.get("name").asText())
                                            .get(secret.get("key").asText())));
        }
        return environment;
    }

    private static Map<String, String> imageEnvironment() {
        try {
            return Files.readAllLines(Workspace.ROOT.resolve("Dockerfile")).stream()
                    .filter(line -> line.startsWith("ENV "))
                    .flatMap(line ->
                            Pattern.compile("(\\w+)=(\\S+)").matcher(line).results())
                    .collect(Collectors.toMap(
                            match -> match.group(1), match -> match.group(2), (first, last) -> last, HashMap::new));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, String> texts(JsonNode object) {
        return object.properties().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().asText()));
    }
}
