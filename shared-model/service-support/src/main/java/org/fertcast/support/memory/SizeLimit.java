package org.fertcast.support.memory;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fertcast.events.ReleasePublished;

/**
 * Decides from a release's list of populations and their years, before any values are loaded, whether the release fits
 * in memory.
 */
@Singleton
public final class SizeLimit {
    /**
     * The bytes of heap needed for one population's year of 35 ages. It covers the cached data, the copies cut off at
     * each forecast origin and the sets of populations that methods learn from, in a process that runs all four
     * services.
     */
    private static final long HEAP_FOR_A_YEAR = 7000;

    public static final String MORE_HEAP = "Give the services a larger heap (for 'fertcast up': JAVA_OPTS=-Xmx4g)";

    private final long most;

    public SizeLimit(LimitsConfig config) {
        most = config.populationYears().orElse(Runtime.getRuntime().maxMemory() / HEAP_FOR_A_YEAR);
    }

    /** Returns the maximum size of a release, in years of data summed over its populations. */
    public long most() {
        return most;
    }

    /** Returns the number of years of data, summed over the populations. */
    public static long years(List<ReleasePublished.Entry> populations) {
        return populations.stream()
                .mapToLong(entry -> entry.lastYear() - entry.firstYear() + 1)
                .sum();
    }

    /**
     * Returns a message that says that these populations have too many years of data for the memory, and what to
     * change. Returns empty if they fit.
     */
    public Optional<String> refusal(List<ReleasePublished.Entry> populations) {
        long years = years(populations);
        return years <= most
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "The release's %,d populations have %,d years in all, and there is memory for %,d. %s, raise"
                                + " fertcast.limits.population-years if it is set, or split the data into several datasets.",
                        populations.size(),
                        years,
                        most,
                        MORE_HEAP));
    }
}
