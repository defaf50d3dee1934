package org.fertcast.fit.plan;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;

/**
 * The settings that decide which forecasts, backtests and models of rates by age are computed for each data release.
 * After a setting changes, the affected jobs of the current releases are computed again.
 */
@ConfigMapping(prefix = "fertcast.run")
public interface RunConfig {
    /**
     * The ids of the methods that forecast from each population's last year and are backtested from earlier years. The
     * default is all but the slow methods, or only the default method and the baseline if the data release has more
     * than 500 populations.
     */
    Optional<List<String>> methods();

    /**
     * The ids of the models of rates by age to fit to every observed year. The default is all models, or none if the
     * data release has more than 500 populations.
     */
    Optional<List<String>> models();

    /**
     * The number of origins before each population's last year at which backtests are run. The default is 30, or fewer
     * for a large release.
     */
    Optional<Integer> backtests();

    /**
     * Backtests are run a second time, seeing the total births or TFRs observed in this many months after their origin.
     * With 0 they are run only once, with no data from after the origin.
     */
    @WithDefault("0")
    int backtestEvidence();

    /**
     * How future numbers of women are projected: with {@code recent}, cohorts go on growing or shrinking as they lately
     * have; with {@code none}, there are no deaths and no migration.
     */
    @WithDefault("recent")
    String migration();

    /** The number of each dataset's latest releases that keep their backtests. By default, all releases keep them. */
    Optional<Integer> keepReleases();

    /** The number of years to forecast after the origin. */
    @WithDefault("30")
    int horizon();

    /** The range of mothers' ages that methods and models are fitted to, as A-B. The default is all ages. */
    Optional<String> ages();

    /** The range of years that methods are fitted to, as A-B. The default is all years up to the origin. */
    Optional<String> fitYears();

    @WithDefault("1")
    long seed();

    /** Settings of methods, each as METHOD.NAME=VALUE, separated by semicolons. */
    Optional<String> methodSettings();

    /** Settings of the models of rates by age, each as MODEL.NAME=VALUE, separated by semicolons. */
    Optional<String> modelSettings();

    /**
     * The names of the datasets for which methods that learn from many populations also learn from those in the current
     * release of the dataset {@code hfd} (the Human Fertility Database).
     */
    Optional<List<String>> borrowers();

    /**
     * The codes of the populations that the methods in {@link #slowMethods}, which are too slow to run for all,
     * forecast from the last observed year of each data release.
     */
    Optional<List<String>> slowPopulations();

    /** The ids of the slow methods to run for the populations in {@link #slowPopulations}. */
    @WithDefault("mixture-gamma-gamma")
    List<String> slowMethods();
}
