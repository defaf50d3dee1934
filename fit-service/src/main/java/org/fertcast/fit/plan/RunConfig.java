package org.fertcast.fit.plan;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;

/** What is run on each release. After a change, the current releases get what the change touches computed again. */
@ConfigMapping(prefix = "fertcast.run")
public interface RunConfig {
    /** The methods run at every origin. By default, all but the slow ones; two for a large release. */
    Optional<List<String>> methods();

    /** The models fitted to every year. By default, all; none for a large release. */
    Optional<List<String>> models();

    /** How many origins before each population's last year are run as backtests. By default 30; fewer for a large release. */
    Optional<Integer> backtests();

    /** Months of evidence for a second set of backtests, beside those with none. */
    @WithDefault("0")
    int backtestEvidence();

    /** How women are projected: recent or none. */
    @WithDefault("recent")
    String migration();

    /** How many of each dataset's latest releases keep their backtests. By default, all. */
    Optional<Integer> keepReleases();

    /** Years ahead. */
    @WithDefault("30")
    int horizon();

    /** The ages used, as A-B. By default, all. */
    Optional<String> ages();

    /** The fitting years of the methods, as A-B. By default, all up to the origin. */
    Optional<String> fitYears();

    @WithDefault("1")
    long seed();

    /** Settings of methods, each as METHOD.NAME=VALUE, separated by semicolons. */
    Optional<String> methodSettings();

    /** Settings of models, each as MODEL.NAME=VALUE, separated by semicolons. */
    Optional<String> modelSettings();

    /** The datasets whose pools take in the populations of the current hfd release. */
    Optional<List<String>> borrowers();

    /** The populations for which the slow methods make a current forecast on each release. */
    Optional<List<String>> slowPopulations();

    /** The slow methods that are run for those populations. */
    @WithDefault("mixture-gamma-gamma")
    List<String> slowMethods();
}
