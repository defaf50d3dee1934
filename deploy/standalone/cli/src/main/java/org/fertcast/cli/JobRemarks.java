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

    /** The topics, by their prefix and then by what their remarks have in common. */
    private final Map<String, Topic> topics = new TreeMap<>();

    /** Adds a remark. A notice that a part inherits joins the same notice of its whole. */
    void add(String prefix, String method, String population, int origin, Notice notice) {
        Notice original = notice.original();
        // Skips and failures have no codes, so those of one method form a topic. Another uncoded text stands alone.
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
     * Returns at most {@code room} lines, as far as that is possible with no loss of a warning, skip or failure. Topics
     * are summarised until the lines fit: notes first, warnings last, and the longest first. Then notes are left out.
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
        // Summaries say the least, so they are the first notes to be left out. Their count takes one line itself.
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

    /** The remarks that one summary can stand for, each with the jobs that it is about. */
    private static final class Topic {
        private final String prefix;
        private final Map<Notice, NavigableSet<Subject>> jobs = new HashMap<>();

        Topic(String prefix) {
            this.prefix = prefix;
        }

        boolean isNote() {
            return prefix.equals(NOTE);
        }

        /** Ranks the topic by how much is lost when it is summarised. */
        int weight() {
            return isNote() ? 0 : prefix.equals(WARNING) ? 2 : 1;
        }

        Stream<String> sentences(boolean verbose) {
            return inOrder().map(notice -> sentence(notice, verbose));
        }

        /** Returns the kind's wording without arguments. Remarks without a code have none, so one of them is quoted. */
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

        /** If all the jobs inherit the notice from one whole, the sentence names that whole. */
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
