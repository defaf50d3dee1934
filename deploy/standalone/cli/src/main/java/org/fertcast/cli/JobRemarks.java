package org.fertcast.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.fertcast.cli.JobNames.Subject;
import org.fertcast.demography.notice.Notice;

/**
 * Gathers a command's remarks on single jobs, and turns them into lines. Jobs share a sentence only if their notices
 * have the same code and arguments. The lines do not depend on the order in which the jobs finish.
 */
final class JobRemarks {
    static final String NOTE = "Note";
    static final String WARNING = "Warning";

    /** The groups of similar remarks, keyed by their prefix (such as "Note") followed by their code, method or text. */
    private final Map<String, Topic> topics = new TreeMap<>();

    /**
     * Adds a remark on one forecast job. A notice that a subregion inherits from its enclosing region is grouped with
     * that region's own notice.
     */
    void add(String prefix, String method, String population, int origin, Notice notice) {
        Notice original = notice.original();
        // Remarks are grouped by their message code, which identifies the kind of note or warning. Skips and failures
        // have no code, and are grouped by method. Any other remark without a code is grouped by its text.
        String common = original.kind().isPresent()
                ? original.code()
                : prefix.equals(NOTE) || prefix.equals(WARNING) ? original.text() : method;
        topics.computeIfAbsent(prefix + " " + common, unused -> new Topic(prefix))
                .jobs
                .computeIfAbsent(original, unused -> new TreeSet<>())
                .add(new Subject(
                        method, population, origin, notice.arguments().getOrDefault(Notice.INHERITED_FROM, "")));
    }

    /** Returns one line for each distinct remark, which names all its jobs. */
    List<String> inFull() {
        return topics.values().stream().flatMap(topic -> topic.sentences(true)).toList();
    }

    /**
     * Returns at most {@code room} lines, unless that would lose a warning, skip or failure. Groups of similar remarks
     * are replaced by summaries until the lines fit: notes first, warnings last, and the largest groups first. If that
     * is not enough, notes are left out.
     */
    List<String> within(int room) {
        int excess =
                topics.values().stream().mapToInt(topic -> topic.jobs.size()).sum() - room;
        List<Topic> summarised = new ArrayList<>();
        for (Topic topic : topics.values().stream()
                .filter(topic -> topic.jobs.size() > 1)
                .sorted(Comparator.comparingInt(Topic::weight).thenComparingInt(topic -> -topic.jobs.size()))
                .toList()) {
            if (excess > 0) {
                summarised.add(topic);
                excess -= topic.jobs.size() - 1;
            }
        }
        // Notes that were already condensed into a summary line say the least, so they are left out first. One more
        // line is freed for the message that counts the omitted notes.
        List<Topic> leftOut = topics.values().stream()
                .filter(Topic::isNote)
                .sorted(Comparator.comparing(topic -> !summarised.contains(topic)))
                .limit(excess > 0 ? excess + 1 : 0)
                .toList();
        List<String> lines = new ArrayList<>();
        for (Topic topic : topics.values()) {
            if (!leftOut.contains(topic)) {
                lines.addAll(
                        summarised.contains(topic)
                                ? List.of(topic.summary())
                                : topic.sentences(false).toList());
            }
        }
        if (!leftOut.isEmpty()) {
            lines.add(NOTE + ": --verbose prints the notes that were left out here ("
                    + leftOut.stream().mapToInt(topic -> topic.jobs.size()).sum() + ").");
        }
        return lines;
    }

    /** A group of similar remarks that one summary line can replace, each with the jobs that it is about. */
    private static final class Topic {
        private final String prefix;
        private final Map<Notice, NavigableSet<Subject>> jobs = new HashMap<>();

        Topic(String prefix) {
            this.prefix = prefix;
        }

        boolean isNote() {
            return prefix.equals(NOTE);
        }

        /**
         * Returns this group's rank in the order in which groups of remarks are condensed to one line each: 0 for
         * notes, 1 for skips and failures, and 2 for warnings.
         */
        int weight() {
            return isNote() ? 0 : prefix.equals(WARNING) ? 2 : 1;
        }

        Stream<String> sentences(boolean verbose) {
            return inOrder().map(notice -> sentence(notice, verbose));
        }

        /**
         * Returns one line for this whole group of similar remarks, in a general wording that omits their particular
         * values. Remarks without a message code have no general wording, so one of them is quoted as an example.
         */
        String summary() {
            Notice first = inOrder().findFirst().orElseThrow();
            Subject example = jobsOf(first).first();
            return line(
                    jobs.values().stream().flatMap(NavigableSet::stream).toList(),
                    false,
                    first.kind()
                            .map(kind -> kind.wording().summary() + " The details differ: see --verbose.")
                            .orElseGet(() -> "The reasons differ: see --verbose. That of " + example.population() + " "
                                    + example.origin() + " is: " + first.text()));
        }

        /**
         * Returns the line for one note or warning. If all the jobs that it is about inherit it from the same enclosing
         * region, the line names that region.
         */
        private String sentence(Notice notice, boolean verbose) {
            NavigableSet<Subject> all = jobsOf(notice);
            String whole = all.first().whole();
            if (whole.isEmpty() || !whole.equals(all.last().whole())) {
                return line(List.copyOf(all), verbose, notice.text());
            }
            return line(
                    all.stream()
                            .map(job -> new Subject(job.method(), job.population(), job.origin(), ""))
                            .toList(),
                    verbose,
                    notice.inheritedFrom(whole).text());
        }

        private String line(List<Subject> about, boolean verbose, String text) {
            return prefix + " " + (isNote() && !verbose ? JobNames.shortened(about) : JobNames.all(about)) + ": "
                    + text;
        }

        private Stream<Notice> inOrder() {
            return jobs.keySet().stream()
                    .sorted(Comparator.<Notice, Subject>comparing(
                                    notice -> jobsOf(notice).first())
                            .thenComparing(Notice::text));
        }

        private NavigableSet<Subject> jobsOf(Notice notice) {
            return jobs.getOrDefault(notice, new TreeSet<>());
        }
    }
}
