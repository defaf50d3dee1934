package org.fertcast.support.memory;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fertcast.events.ReleasePublished;

/** Says from a manifest alone, before any value is loaded, whether a release fits the memory. */
@Singleton
public final class SizeLimit {
    /** One year of 35 ages, as it is cached, cut at origins and pooled, in a process that runs all four services. */
    private static final long HEAP_FOR_A_YEAR = 7000;

    public static final String MORE_HEAP = "Give the services a larger heap (for 'fertcast up': JAVA_OPTS=-Xmx4g)";

    private final long most;

    public SizeLimit(LimitsConfig config) {
        most = config.populationYears().orElse(Runtime.getRuntime().maxMemory() / HEAP_FOR_A_YEAR);
    }

    /** In years, summed over the populations. */
    public long most() {
        return most;
    }

    /** Summed over the populations. */
    public static long years(List<ReleasePublished.Entry> populations) {
        return populations.stream()
                .mapToLong(entry -> entry.lastYear() - entry.firstYear() + 1)
                .sum();
    }

    /** Why these populations are too many, and what to change; empty if they fit. */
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
