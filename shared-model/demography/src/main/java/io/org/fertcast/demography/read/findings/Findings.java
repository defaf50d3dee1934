package org.fertcast.demography.read.findings;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fertcast.demography.read.labels.Words;

/** Collects the errors, warnings, notes and ignored files that the user is told of after files have been read. */
public final class Findings {
    /** The greatest number of remarks of one kind that are kept. Further remarks are only counted. */
    public static final int KEPT = 200;

    private final Map<Remark.Kind, List<Remark>> kept = new EnumMap<>(Remark.Kind.class);
    private final Map<Remark.Kind, Long> counts = new EnumMap<>(Remark.Kind.class);
    private final Map<String, Set<String>> subjectsByNote = new LinkedHashMap<>();
    private final List<String> ignored = new ArrayList<>();

    public void add(Remark finding) {
        if (counts.merge(finding.kind(), 1L, Long::sum) <= KEPT) {
            kept.computeIfAbsent(finding.kind(), kind -> new ArrayList<>()).add(finding);
        }
    }

    /**
     * Records a note for the user on how {@code subject}, a file or a population, was understood. Equal notes are
     * merged into one that lists all the files or populations concerned.
     */
    public void note(String subject, String note) {
        subjectsByNote.computeIfAbsent(note, added -> new LinkedHashSet<>()).add(subject);
    }

    public void ignore(String file, String reason) {
        ignored.add(file + ": " + reason);
    }

    public List<String> ignored() {
        return ignored;
    }

    public List<String> notes() {
        return subjectsByNote.entrySet().stream()
                .map(entry -> Words.listed(entry.getValue()) + ": " + entry.getKey())
                .toList();
    }

    public List<Remark> remarks() {
        return kept.values().stream().flatMap(List::stream).toList();
    }

    public Map<Remark.Kind, Long> counts() {
        return counts;
    }

    /** Adds the remarks and notes that were collected separately for one table, once that table is known to be used. */
    public void addAll(Findings other) {
        other.remarks().forEach(this::add);
        other.counts.forEach((kind, count) -> counts.merge(kind, Math.max(0, count - KEPT), Long::sum));
        other.subjectsByNote.forEach((note, subjects) -> subjects.forEach(subject -> note(subject, note)));
    }
}
