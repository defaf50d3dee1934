package org.fertcast.system.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.servers.Ports;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Cluster;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.TestPorts;
import org.fertcast.system.harness.Workspace;

/** The real gateway configuration in a real nginx, with only its addresses changed. */
record Gateway(Program program, int port) implements AutoCloseable {
    static final Path COMPOSE = Descriptions.DEPLOY.resolve("compose/addresses.conf");
    static final Path KUBERNETES = Descriptions.DEPLOY.resolve("gateway/kubernetes-addresses.conf");

    static Gateway before(Cluster cluster, String name) throws IOException {
        String addresses = Files.readString(KUBERNETES);
        for (Service service : Service.values()) {
            addresses = addresses.replace(
                    service.id() + ":8080",
                    Ports.LOOPBACK + ":" + cluster.replica(service).port());
        }
        int port = TestPorts.free();
        Path folder = Workspace.folder(name + "-gateway");
        Program nginx = new Program(
                        command(folder, port, addresses, "-g", "daemon off;"), Map.of(), folder.resolve("nginx.log"))
                .start();
        nginx.awaitThat("the gateway", () -> Api.at(port).isReady());
        return new Gateway(nginx, port);
    }

    /** Writes the configuration into the folder, and returns the command that runs nginx on it. */
    static List<String> command(Path folder, int port, String addresses, String... options) throws IOException {
        Files.writeString(folder.resolve("addresses.conf"), addresses);
        Path configuration = Files.writeString(
                folder.resolve("nginx.conf"),
                Files.readString(Descriptions.DEPLOY.resolve("gateway/nginx.conf"))
                        .replace("listen 8080;", "listen " + Ports.LOOPBACK + ":" + port + ";")
                        .replace(" /tmp/", " "));
        return Stream.concat(
                        Stream.of(
                                Workspace.tool("nginx"),
                                "-e",
                                "stderr",
                                "-p",
                                folder + "/",
                                "-c",
                                configuration.toString()),
                        Stream.of(options))
                .toList();
    }

    Api api() {
        return Api.at(port);
    }

    @Override
    public void close() {
        program.close();
    }
}
