package org.fertcast.demography.notice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Internal;

/**
 * Makes and shortens the notices that tell the user of the warnings raised while data files were read and validated.
 */
@Internal
public final class ReaderWarnings {
    private static final String KIND = "kind";
    private static final String POPULATION = "population";
    private static final String COUNT = "count";

    /** The number of warnings of one kind that a short list quotes. */
    private static final int QUOTED = 3;

    /**
     * The kinds of warning for which a shortened list quotes more than the usual few, with the number to quote.
     * Warnings that say what was assumed in order to read a file get more room, since each is about something else.
     */
    private static final Map<String, Integer> QUOTED_BY_KIND = Map.of("assumption", 12);

    private ReaderWarnings() {}

    /**
     * Makes the warning for one problem that was found while a data file was read.
     *
     * @param kind the id of the kind of problem, such as {@code gap}
     * @param population the population concerned; empty if the problem concerns a whole file
     */
    public static Notice of(String kind, String population, String text) {
        return about(DataNotice.READER_WARNING.with(text), kind, population);
    }

    private static Notice about(Notice plain, String kind, String population) {
        Map<String, String> arguments = new TreeMap<>(plain.arguments());
        arguments.put(KIND, kind);
        if (!population.isEmpty()) {
            arguments.put(POPULATION, population);
        }
        return new Notice(plain.code(), plain.severity(), arguments);
    }

    /**
     * Returns the population that a warning from reading a data file is about, or nothing if the warning is about a
     * whole file.
     */
    public static Optional<String> population(Notice warning) {
        return Optional.ofNullable(warning.arguments().get(POPULATION));
    }

    /** Keeps the first few warnings of each kind, and replaces the rest with one that names their populations. */
    public static List<Notice> inBrief(List<Notice> warnings) {
        List<Notice> brief = new ArrayList<>();
        warnings.stream()
                .collect(Collectors.groupingBy(
                        warning -> warning.arguments().getOrDefault(KIND, ""), LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, all) -> {
                    List<Notice> quoted = all.stream()
                            .filter(warning -> !warning.is(DataNotice.MORE_READER_WARNINGS))
                            .limit(QUOTED_BY_KIND.getOrDefault(kind, QUOTED))
                            .toList();
                    brief.addAll(quoted);
                    List<Notice> rest =
                            all.stream().filter(one -> !quoted.contains(one)).toList();
                    if (!rest.isEmpty()) {
                        brief.add(counted(kind, rest));
                    }
                });
        return brief;
    }

    /**
     * Returns the first warnings as they are, and then a count of the others for each kind and population. Unlike a
     * summary, the result can still be filtered by population.
     */
    public static List<Notice> capped(List<Notice> warnings, int most) {
        Map<List<String>, Long> counts = warnings.stream()
                .skip(most)
                .collect(Collectors.groupingBy(
                        warning -> List.of(
                                warning.arguments().getOrDefault(KIND, ""),
                                population(warning).orElse("")),
                        LinkedHashMap::new,
                        Collectors.summingLong(ReaderWarnings::count)));
        List<Notice> capped = new ArrayList<>(warnings.subList(0, Math.min(most, warnings.size())));
        counts.forEach((key, count) ->
                capped.add(about(DataNotice.MORE_READER_WARNINGS.with(count, key.get(0)), key.get(0), key.get(1))));
        return capped;
    }

    private static long count(Notice warning) {
        return Long.parseLong(warning.arguments().getOrDefault(COUNT, "1"));
    }

    private static Notice counted(String kind, List<Notice> warnings) {
        long count = warnings.stream().mapToLong(ReaderWarnings::count).sum();
        String populations = warnings.stream()
                .flatMap(warning -> population(warning).stream())
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
        return populations.isEmpty()
                ? DataNotice.MORE_READER_WARNINGS.with(count, kind)
                : DataNotice.MORE_READER_WARNINGS_OF_POPULATIONS.with(count, kind, populations);
    }
}
