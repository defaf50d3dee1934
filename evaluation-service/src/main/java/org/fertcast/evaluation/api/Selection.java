package org.fertcast.evaluation.api;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that choose a release and its populations, years and ages, named as the commands' options. */
public class Selection extends ReleaseSelection {
    @RestQuery
    @Parameter(description = "Codes, separated by commas; by default all")
    @Nullable
    String population;

    @RestQuery
    @Parameter(description = "N or A-B")
    @Nullable
    String year;

    @RestQuery
    @Parameter(description = "N or A-B")
    @Nullable
    String ages;

    /** Returns the chosen population codes; an empty set means all. A code that the release lacks is refused. */
    public Set<String> populations(ReleasePublished in) {
        Set<String> codes = list(population);
        codes.forEach(code -> Catalog.entry(in, code));
        return codes;
    }

    /** Loads the observed data of the chosen populations. */
    public List<Population> load(Catalog catalog, ReleasePublished in) {
        Set<String> codes = populations(in);
        List<ReleasePublished.Entry> entries = in.populations().stream()
                .filter(entry -> codes.isEmpty() || codes.contains(entry.code()))
                .toList();
        return new Release(catalog.load(entries)).populations();
    }

    public @Nullable Range years() {
        return range(year);
    }

    public @Nullable Range ages() {
        return range(ages);
    }

    public static @Nullable Range range(@Nullable String text) {
        return text == null || text.isBlank() ? null : Range.parse(text);
    }

    /**
     * Sorts jobs as the commands print them: by population, then by method or model in the order of {@code subjects}.
     * Jobs that tie keep their given order, which is by origin.
     */
    static List<RunJob> inOrder(List<RunJob> jobs, Set<String> subjects) {
        List<String> named = List.copyOf(subjects);
        return jobs.stream()
                .sorted(Comparator.comparing(RunJob::population).thenComparing(job -> named.indexOf(job.subject())))
                .toList();
    }

    /** Parses the value of a query parameter as a whole number. Returns null if the value is absent or empty. */
    public static @Nullable Integer number(String name, @Nullable String text) {
        if (text != null && !text.matches("\\d{0,9}")) {
            throw new BadInputException("'" + name + "' takes a whole number, not '" + text + "'.");
        }
        return text == null || text.isEmpty() ? null : Integer.valueOf(text);
    }

    /** Returns the release's entry for the population that a request names, and refuses a request that names none. */
    public static ReleasePublished.Entry one(ReleasePublished release, @Nullable String population) {
        if (population == null || population.isBlank()) {
            throw new BadInputException("Name one population.");
        }
        return Catalog.entry(release, population);
    }

    /** Splits a comma-separated list, keeping the order of its items. Null gives an empty set. */
    public static Set<String> list(@Nullable String text) {
        return Pattern.compile(",")
                .splitAsStream(Objects.requireNonNullElse(text, ""))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
