package org.fertcast.system.chaos;

/** A process that faults can strike. */
interface FaultTarget {
    String name();

    void kill();

    /** Asks it to stop, and waits for that. */
    void stop();

    /** Sends STOP or CONT. */
    void signal(String name);

    /** Starts it unless it runs, as a supervisor would. It need not be ready yet. */
    void start();

    boolean isAlive();

    boolean isReady();
}
