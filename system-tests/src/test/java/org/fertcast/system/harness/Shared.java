package org.fertcast.system.harness;

/**
 * The running systems that test classes share, since starting one takes longer than most tests. Each starts on first
 * use. A test keeps to a dataset of its own, and leaves every process running.
 */
public final class Shared {
    private static Standalone standalone;
    private static Cluster cluster;

    private Shared() {}

    /** Started with an empty home and no path, so it holds the dataset {@code simulated}. */
    public static synchronized Standalone standalone() {
        if (standalone == null) {
            standalone = Standalone.start("standalone", SmallData.SETTINGS);
        }
        return standalone;
    }

    public static synchronized Cluster cluster() {
        if (cluster == null) {
            cluster = Cluster.start("cluster", SmallData.SETTINGS);
        }
        return cluster;
    }
}
