package org.fertcast.system.chaos;

/** A process that a test can kill, stop or pause, to check that the system recovers. */
interface FaultTarget {
    String name();

    void kill();

    /** Asks the process to stop, and waits until it has. */
    void stop();

    /** Sends the signal STOP or CONT to the process. */
    void signal(String name);

    /** Starts the process unless it is running, as a supervisor would. It may not be ready when this returns. */
    void start();

    boolean isAlive();

    boolean isReady();
}
