package org.fertcast.system.chaos;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Switchboard;

/** A process that a test can kill, stop, pause or cut off, to check that the system recovers. */
interface FaultTarget {
    String name();

    Program program();

    /** Returns the relay that carries the process's connections: to it if it is a server, or else to the database. */
    Switchboard link();

    boolean isReady();

    default void kill() {
        program().kill();
    }

    /** Stops the process, and kills it if it has not ended within the grace period, as Kubernetes does. */
    default void stop() {
        program().close();
        program().awaitExit();
    }

    /** Sends the signal STOP or CONT to the process. */
    default void signal(String name) {
        if (program().isAlive()) {
            program().signal(name);
        }
    }

    /** Starts the process unless it is running, as a supervisor would. It may not be ready when this returns. */
    default void start() {
        if (!program().isAlive()) {
            program().start();
        }
    }

    /** Waits until the process is ready, and starts it again if it exits meanwhile because a server is down. */
    default void revive() {
        await(name() + " is ready")
                .atMost(Workload.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> {
                    start();
                    return isReady();
                });
    }
}
