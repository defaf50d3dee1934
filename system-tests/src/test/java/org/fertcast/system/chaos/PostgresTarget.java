package org.fertcast.system.chaos;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.system.harness.Program;

/**
 * The database as a target of faults. A kill is PostgreSQL's immediate shutdown, after which it recovers from its log.
 */
record PostgresTarget(EmbeddedPostgres server, Path folder) implements FaultTarget {
    @Override
    public String name() {
        return "postgres";
    }

    @Override
    public void kill() {
        server.crash();
    }

    @Override
    public void stop() {
        server.stop();
    }

    /**
     * Signals the postmaster first, so that it starts no further child, and then its children, which may have ended.
     */
    @Override
    public void signal(String name) {
        ProcessHandle postmaster = postmaster();
        Program.run("sh", "-c", "kill -" + name + " " + postmaster.pid()).checked();
        String children = postmaster.children().map(child -> " " + child.pid()).collect(Collectors.joining());
        Program.run("sh", "-c", "kill -" + name + children);
    }

    @Override
    public void start() {
        server.start();
    }

    @Override
    public boolean isAlive() {
        return postmaster().isAlive();
    }

    /** Always returns true, because starting the server waits until it accepts connections. */
    @Override
    public boolean isReady() {
        return true;
    }

    private ProcessHandle postmaster() {
        try {
            String pid = Files.readAllLines(folder.resolve("postgres/postmaster.pid"))
                    .get(0);
            return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
