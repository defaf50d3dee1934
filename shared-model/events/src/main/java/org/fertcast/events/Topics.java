package org.fertcast.events;

import java.util.List;
import java.util.Map;

/** The names of the Kafka topics. */
public final class Topics {
    public static final String RELEASES = "fertcast.releases";
    public static final String OBSERVATIONS = "fertcast.observations";
    public static final String RUNS = "fertcast.runs";
    public static final String DEFAULT_JOBS = "fertcast.jobs.default";
    public static final String CURRENT_JOBS = "fertcast.jobs.current";
    public static final String BACKTEST_JOBS = "fertcast.jobs.backtest";
    public static final String SLOW_JOBS = "fertcast.jobs.slow";
    public static final String FITS = "fertcast.fits";
    public static final String FORECASTS = "fertcast.forecasts";

    /** The topics that have several partitions, so that the replicas of a service can share their records. */
    public static final List<String> PARTITIONED =
            List.of(DEFAULT_JOBS, CURRENT_JOBS, BACKTEST_JOBS, SLOW_JOBS, FITS, FORECASTS);

    /** The topics that have one partition, because they carry few records and the order of those is worth keeping. */
    public static final List<String> ORDERED = List.of(
            RELEASES,
            OBSERVATIONS,
            RUNS,
            deadLetters("ingest"),
            deadLetters("fit"),
            deadLetters("forecast"),
            deadLetters("evaluation"));

    /** The consumer groups of each topic whose records may be deleted once all those groups have processed them. */
    public static final Map<String, List<String>> READERS = Map.of(
            RUNS,
            List.of("fertcast.evaluation-results"),
            DEFAULT_JOBS,
            List.of("fertcast.fit-default"),
            CURRENT_JOBS,
            List.of("fertcast.fit-current"),
            BACKTEST_JOBS,
            List.of("fertcast.fit-backtest"),
            SLOW_JOBS,
            List.of("fertcast.fit-slow"),
            FITS,
            List.of("fertcast.forecast-fits", "fertcast.evaluation-results"),
            FORECASTS,
            List.of("fertcast.evaluation-results"));

    /** The consumer groups of the releases and observations topics, whose records are kept permanently. */
    public static final List<String> CATALOG_READERS =
            List.of("fertcast.fit-catalog", "fertcast.forecast-catalog", "fertcast.evaluation-catalog");

    private Topics() {}

    public static String deadLetters(String service) {
        return "fertcast.dead-letters." + service;
    }
}
