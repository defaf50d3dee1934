package org.fertcast.system.harness;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.fertcast.servers.Ports;

/**
 * Ports for the programs that tests start. They lie below those that {@link Ports} gives to embedded servers, so the
 * servers of one program cannot take the port of another program that is still starting, or has been killed.
 */
public final class TestPorts {
    private static final AtomicInteger NEXT =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(10_000, 19_000));

    private TestPorts() {}

    /** A free loopback port that no earlier call has returned. */
    public static int free() {
        int port;
        do {
            port = NEXT.getAndIncrement();
        } while (Ports.refusal(Ports.LOOPBACK, port).isPresent());
        return port;
    }
}
