package org.fertcast.system.harness;

import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/**
 * The running systems that test classes share, since starting one takes longer than most tests. Each starts on first
 * use. A test keeps to a dataset of its own, and leaves every process running. The classes that use them run one
 * after another, so none may be marked {@link OwnServers}.
 */
public final class Shared {
    /** The cluster's token for writing. */
    public static final String TOKEN = UUID.randomUUID().toString();

    /** The methods that the shared systems run: the default method and the methods of {@link SmallData}. */
    public static final String METHODS = "ensemble," + SmallData.METHODS;

    private static Standalone standalone;
    private static Cluster cluster;

    private Shared() {}

    /**
     * Returns the process of {@code fertcast up} that the test classes share. It is started with no data, so it imports
     * its built-in example data as the dataset {@code simulated}.
     */
    public static synchronized Standalone standalone() {
        if (standalone == null) {
            standalone = Standalone.start("standalone", settings());
        }
        return standalone;
    }

    public static synchronized Cluster cluster() {
        if (cluster == null) {
            Map<String, String> settings = settings();
            settings.put("FERTCAST_TOKEN", TOKEN);
            cluster = Cluster.start("cluster", settings);
        }
        return cluster;
    }

    private static Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(SmallData.SETTINGS);
        settings.put("FERTCAST_RUN_METHODS", METHODS);
        settings.putAll(SlowJob.SETTINGS);
        return settings;
    }
}
