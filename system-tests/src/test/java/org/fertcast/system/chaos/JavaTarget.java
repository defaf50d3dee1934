package org.fertcast.system.chaos;

import java.util.function.BooleanSupplier;
import org.fertcast.system.harness.Program;

/** A Java process that faults can strike: a Kafka broker or a replica of a service. */
record JavaTarget(String name, Program program, BooleanSupplier probe) implements FaultTarget {
    @Override
    public void kill() {
        program.kill();
    }

    /** Stops the process, and kills it if it has not ended within the grace period, as Kubernetes does. */
    @Override
    public void stop() {
        program.close();
        program.awaitExit();
    }

    @Override
    public void signal(String signal) {
        if (program.isAlive()) {
            program.signal(signal);
        }
    }

    @Override
    public void start() {
        if (!program.isAlive()) {
            program.start();
        }
    }

    @Override
    public boolean isAlive() {
        return program.isAlive();
    }

    @Override
    public boolean isReady() {
        return program.isAlive() && probe.getAsBoolean();
    }
}
