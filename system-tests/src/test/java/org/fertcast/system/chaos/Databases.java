package org.fertcast.system.chaos;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.fertcast.system.harness.InstalledPostgres;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.Switchboard;

/** A primary and an asynchronous standby behind one address. Faults strike whichever is the primary. */
final class Databases implements StoringTarget, AutoCloseable {
    static final String NAME = "postgres";

    private static final List<String> SETTINGS = List.of(
            "max_connections=300",
            "shared_buffers=64MB",
            "max_wal_size=64MB",
            "wal_keep_size=160MB",
            "wal_retrieve_retry_interval=500ms",
            "jit=off");
    private static final String TRANSACTIONS = "select pg_snapshot_xmax(pg_current_snapshot())";

    private record Node(InstalledPostgres server, Disk disk) {
        static Node in(Path folder) throws IOException {
            Disk disk = new Disk(folder);
            return new Node(new InstalledPostgres(folder, disk.data(), disk.launcher(), SETTINGS), disk);
        }
    }

    private final Switchboard address;
    private final Switchboard replication;
    private final AtomicInteger era = new AtomicInteger();
    private volatile Node primary;
    private volatile Node standby;

    Databases(Path folder) throws IOException {
        primary = Node.in(folder.resolve("postgres-a"));
        standby = Node.in(folder.resolve("postgres-b"));
        address = new Switchboard(primary.server.port());
        replication = new Switchboard(primary.server.port());
    }

    void startBoth() throws IOException {
        primary.server.start();
        rebuildStandby();
    }

    private void rebuildStandby() throws IOException {
        standby.disk.wipe();
        standby.server.follow(replication.port());
        standby.server.start();
    }

    /**
     * Cuts the standby off for the given time, crashes the primary and promotes the standby. The old primary becomes
     * the new standby. Returns the number of writing transactions that the standby missed.
     */
    long failOver(Duration cutOff) throws IOException, SQLException, InterruptedException {
        era.incrementAndGet();
        awaitTrue(
                "the standby has all commits",
                standby.server,
                "select pg_last_wal_replay_lsn() >= '" + primary.server.ask("select pg_current_wal_flush_lsn()") + "'");
        replication.cut();
        Thread.sleep(cutOff.toMillis());
        long before = Long.parseLong(primary.server.ask(TRANSACTIONS));
        primary.server.crash();

        Node promoted = standby;
        promoted.server.ask("select pg_promote()");
        long lost = before - Long.parseLong(promoted.server.ask(TRANSACTIONS));
        standby = primary;
        primary = promoted;
        address.pointAt(promoted.server.port());
        era.incrementAndGet();

        replication.pointAt(promoted.server.port());
        replication.mend();
        rebuildStandby();
        return lost;
    }

    /**
     * Returns a number that rises when a failover begins, and again when the new primary takes over. So it is odd while
     * a commit can be lost.
     */
    int era() {
        return era.get();
    }

    /** Waits until a service's schema has caught up with Kafka on the present primary. */
    void awaitCaughtUp(Service service) {
        await(service.id() + " has caught up")
                .atMost(Workload.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .ignoreExceptionsInstanceOf(SQLException.class)
                .until(() -> era() % 2 == 0
                        && primary.server
                                .ask("select server like extract(epoch from pg_postmaster_start_time()) || '/%' from "
                                        + service.id() + ".caught_up")
                                .equals("t"));
    }

    private static void awaitTrue(String what, InstalledPostgres server, String query) {
        await(what).atMost(Workload.PATIENCE).until(() -> server.ask(query).equals("t"));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Program program() {
        return primary.server.program();
    }

    @Override
    public Switchboard link() {
        return address;
    }

    @Override
    public Disk disk() {
        return primary.disk;
    }

    @Override
    public boolean isReady() {
        return primary.server.isReady();
    }

    @Override
    public void kill() {
        primary.server.crash();
    }

    @Override
    public void stop() {
        primary.server.stop();
    }

    /** Signals the postmaster first, so that it starts no further child, and then its children, which may have ended. */
    @Override
    public void signal(String name) {
        program().signal(name);
        String children =
                program().handle().children().map(child -> " " + child.pid()).collect(Collectors.joining());
        Program.run("sh", "-c", "kill -" + name + children);
    }

    @Override
    public void close() throws IOException {
        address.close();
        replication.close();
        for (Node node : List.of(standby, primary)) {
            node.server.crash();
            node.disk.close();
        }
    }
}
