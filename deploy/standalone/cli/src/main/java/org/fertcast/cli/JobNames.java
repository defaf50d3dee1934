package org.fertcast.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Range;

/** Names the jobs that a line on standard error is about, as in {@code (ensemble): A, C 2023; B 2005-2009}. */
final class JobNames {
    /** The number of populations that a shortened list names. */
    private static final int NAMED = 8;

    /**
     * One forecast job that a remark (a note, warning, skip or failure) is about.
     *
     * @param whole the enclosing region from which the job's population inherits the remark; empty if it is not
     *     inherited
     */
    record Subject(String method, String population, int origin, String whole) implements Comparable<Subject> {
        private static final Comparator<Subject> ORDER = Comparator.comparing(Subject::whole)
                .thenComparing(Subject::population)
                .thenComparingInt(Subject::origin)
                .thenComparing(Subject::method);

        @Override
        public int compareTo(Subject other) {
            return ORDER.compare(this, other);
        }
    }

    private JobNames() {}

    /**
     * Returns a text that lists the method, population and origin of every job, for a message to the user. Several
     * methods are listed together only if they have the same populations and origins.
     */
    static String all(Collection<Subject> jobs) {
        return byMethods(jobs, JobNames::byWholes);
    }

    /** Names every job if there are few populations. Otherwise it names the first populations and counts the rest. */
    static String shortened(Collection<Subject> jobs) {
        return byMethods(jobs, own -> {
            List<String> populations =
                    own.stream().map(Subject::population).distinct().toList();
            return populations.size() <= NAMED + 1
                    ? byWholes(own)
                    : String.join(", ", populations.subList(0, NAMED)) + " and " + (populations.size() - NAMED)
                            + " others";
        });
    }

    private static String byMethods(Collection<Subject> jobs, Function<List<Subject>, String> naming) {
        return sharing(jobs, Subject::method, naming).entrySet().stream()
                .map(same -> "(" + String.join(", ", same.getValue()) + "): " + same.getKey())
                .collect(Collectors.joining("; "));
    }

    private static String byWholes(List<Subject> jobs) {
        return grouped(jobs, Subject::whole).entrySet().stream()
                .flatMap(under -> sharing(under.getValue(), Subject::population, JobNames::origins).entrySet().stream()
                        .map(same -> String.join(", ", same.getValue()) + " " + same.getKey()
                                + (under.getKey().isEmpty() ? "" : " (within " + under.getKey() + ")")))
                .collect(Collectors.joining("; "));
    }

    /**
     * Groups the jobs by {@code name} and describes each group. Returns a map from each distinct description to the
     * names that have it.
     */
    private static Map<String, List<String>> sharing(
            Collection<Subject> jobs, Function<Subject, String> name, Function<List<Subject>, String> describing) {
        Map<String, List<String>> names = new LinkedHashMap<>();
        grouped(jobs, name)
                .forEach((one, own) -> names.computeIfAbsent(describing.apply(own), unused -> new ArrayList<>())
                        .add(one));
        return names;
    }

    private static Map<String, List<Subject>> grouped(Collection<Subject> jobs, Function<Subject, String> key) {
        return jobs.stream().sorted().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
    }

    /** Lists the origins as runs of years, such as "1990-1992 and 2001". */
    private static String origins(List<Subject> jobs) {
        int[] years =
                jobs.stream().mapToInt(Subject::origin).distinct().sorted().toArray();
        List<String> runs = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= years.length; i++) {
            if (i == years.length || years[i] > years[i - 1] + 1) {
                runs.add(new Range(years[start], years[i - 1]).toString());
                start = i;
            }
        }
        return String.join(" and ", runs);
    }
}
