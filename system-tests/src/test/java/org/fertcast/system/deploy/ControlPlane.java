package org.fertcast.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.fertcast.servers.Ports;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.TestPorts;
import org.fertcast.system.harness.Workspace;

/**
 * A real Kubernetes API server on loopback, with etcd and the controllers that create pods. It has no node, so its pods
 * never run.
 */
final class ControlPlane implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path programs = Path.of(Workspace.tool("kube-apiserver")).getParent();
    private final Path folder = Workspace.numberedFolder("control-plane");
    private final Path configuration = folder.resolve("kubeconfig");
    private final Deque<Program> running = new ArrayDeque<>();

    private ControlPlane() {}

    static ControlPlane start() throws IOException, GeneralSecurityException {
        ControlPlane plane = new ControlPlane();
        try {
            plane.startApiServer(plane.startEtcd());
            plane.launch(
                    "kube-controller-manager",
                    "--kubeconfig=" + plane.configuration,
                    "--secure-port=0",
                    "--leader-elect=false",
                    "--controllers=deployment,replicaset,statefulset,serviceaccount");
            return plane;
        } catch (IOException | GeneralSecurityException | RuntimeException | AssertionError e) {
            plane.close();
            throw e;
        }
    }

    private String startEtcd() {
        String clients = "http://" + Ports.LOOPBACK + ":" + TestPorts.free();
        String peers = "http://" + Ports.LOOPBACK + ":" + TestPorts.free();
        launch(
                "etcd",
                "--data-dir=etcd",
                "--listen-client-urls=" + clients,
                "--advertise-client-urls=" + clients,
                "--listen-peer-urls=" + peers,
                "--initial-advertise-peer-urls=" + peers,
                "--initial-cluster=default=" + peers);
        return clients;
    }

    private void startApiServer(String etcd) throws IOException, GeneralSecurityException {
        int port = TestPorts.free();
        String token = UUID.randomUUID().toString();
        Files.writeString(folder.resolve("tokens.csv"), token + ",admin,admin,system:masters\n");
        Files.writeString(folder.resolve("accounts.key"), privateKey());
        Files.writeString(configuration, """
                apiVersion: v1
                kind: Config
                current-context: test
                contexts: [{name: test, context: {cluster: test, user: admin}}]
                clusters:
                  - name: test
                    cluster: {server: "https://%s:%d", certificate-authority: certificates/apiserver.crt}
                users: [{name: admin, user: {token: %s}}]
                """.formatted(Ports.LOOPBACK, port, token));
        Program server = launch(
                "kube-apiserver",
                "--etcd-servers=" + etcd,
                "--bind-address=" + Ports.LOOPBACK,
                "--advertise-address=" + Ports.LOOPBACK,
                "--secure-port=" + port,
                "--endpoint-reconciler-type=none",
                "--service-cluster-ip-range=10.0.0.0/24",
                "--cert-dir=certificates",
                "--token-auth-file=tokens.csv",
                "--authorization-mode=RBAC",
                "--service-account-issuer=https://" + Ports.LOOPBACK + ":" + port,
                "--service-account-key-file=accounts.key",
                "--service-account-signing-key-file=accounts.key");
        server.awaitThat("the API server", () -> kubectl("get", "--raw=/readyz").status() == 0);
    }

    private static String privateKey() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        byte[] key = generator.generateKeyPair().getPrivate().getEncoded();
        return "-----BEGIN PRIVATE KEY-----\n" + Base64.getMimeEncoder().encodeToString(key)
                + "\n-----END PRIVATE KEY-----\n";
    }

    private Program launch(String name, String... options) {
        Program program =
                new Program(List.of(command(name, Stream.of(options))), Map.of(), folder.resolve(name + ".log"));
        running.push(program.start());
        return program;
    }

    /** Runs the kubectl that lies beside the API server, and so has its version, against this server alone. */
    Program.Result kubectl(String... arguments) {
        Stream<String> options = Stream.of("--kubeconfig=" + configuration, "--cache-dir=" + folder.resolve("cache"));
        return Program.run(command("kubectl", Stream.concat(options, Stream.of(arguments))));
    }

    /** Runs a command of kubectl with the objects as its file. */
    Program.Result send(List<JsonNode> objects, String... arguments) {
        try {
            Path file = Files.createTempFile(folder, "objects", ".json");
            JSON.writeValue(file.toFile(), Map.of("apiVersion", "v1", "kind", "List", "items", objects));
            return kubectl(Stream.concat(Stream.of(arguments), Stream.of("--filename=" + file))
                    .toArray(String[]::new));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a namespace's objects of some kinds, whose names are separated by commas. */
    List<JsonNode> list(String namespace, String kinds) {
        try {
            return JSON.readTree(kubectl("get", kinds, "--namespace=" + namespace, "--output=json")
                            .checked())
                    .get("items")
                    .valueStream()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String[] command(String program, Stream<String> arguments) {
        return Stream.concat(Stream.of(programs.resolve(program).toString()), arguments)
                .toArray(String[]::new);
    }

    @Override
    public void close() {
        running.forEach(Program::kill);
    }
}
