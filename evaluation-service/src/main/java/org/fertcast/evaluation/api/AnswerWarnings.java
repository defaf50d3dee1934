package org.fertcast.evaluation.api;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.evaluation.run.RunJob;
import org.jspecify.annotations.Nullable;

/** The warnings of an answer, each text once, with whom it is about. */
public final class AnswerWarnings {
    private static final int MOST_NAMED = 3;

    private final Map<String, Set<String>> subjects = new LinkedHashMap<>();

    /** About the whole answer. */
    public void add(String text) {
        subjects.putIfAbsent(text, new LinkedHashSet<>());
    }

    /** Null adds nothing. */
    public void add(String population, String method, @Nullable String text) {
        if (text != null) {
            subjects.computeIfAbsent(text, key -> new LinkedHashSet<>()).add(population + " by " + method);
        }
    }

    public void add(Provenance forecast) {
        add(forecast.population(), forecast.name(), forecast.warning());
    }

    /** A table has no rows for these, and CSV has no other place to say so. */
    public void addMissing(List<RunJob> jobs) {
        for (RunJob job : jobs) {
            if (!job.hasResult()) {
                add(
                        job.population(),
                        job.subject(),
                        job.reason() == null
                                ? "The forecast has not been computed yet."
                                : "There is no forecast: " + job.reason());
            }
        }
    }

    public List<String> list() {
        return subjects.entrySet().stream()
                .map(warning -> about(warning.getValue()) + warning.getKey())
                .toList();
    }

    private static String about(Set<String> all) {
        return all.isEmpty()
                ? ""
                : all.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                        + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more: " : ": ");
    }
}
