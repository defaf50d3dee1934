package org.fertcast.system.chaos;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.fertcast.servers.Ports;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Cluster;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.Switchboard;
import org.fertcast.system.harness.Workspace;

/** One of a service's two replicas, with a relay of its own to the database. An upgrade replaces its process. */
final class ServiceReplica implements FaultTarget, AutoCloseable {
    private final Service service;
    private final String name;
    private final Switchboard link;
    private final Map<String, String> settings;
    private final Path folder;
    private volatile Cluster.Replica process;
    private volatile Cluster.Replica serving;

    /** Prepares the replica from the packaged checkout at {@code root}, and does not start it. */
    ServiceReplica(Service service, int number, Path root, Map<String, String> settings, int database, Path folder) {
        this.service = service;
        this.name = name(service, number);
        this.link = new Switchboard(database);
        this.settings = new HashMap<>(settings);
        this.settings.put("FERTCAST_DB_URL", "postgresql://" + Ports.LOOPBACK + ":" + link.port() + "/postgres");
        this.folder = folder;
        process = Cluster.Replica.of(service, root, this.settings, folder);
        serving = process;
    }

    static String name(Service service, int number) {
        return service.id() + "-" + number;
    }

    Api api() {
        return serving.api();
    }

    /** Starts the present build beside the old process, and stops the old one once the new one is ready. */
    void roll() {
        Cluster.Replica old = serving;
        process = Cluster.Replica.of(service, Workspace.ROOT, settings, folder);
        try (Program retired = old.program()) {
            revive();
            serving = process;
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Program program() {
        return process.program();
    }

    @Override
    public Switchboard link() {
        return link;
    }

    @Override
    public boolean isReady() {
        return process.api().isReady();
    }

    @Override
    public void close() throws IOException {
        if (program().isAlive()) {
            kill();
        }
        link.close();
    }
}
