package org.fertcast.demography.read;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects what one reading has to tell the user. */
final class Findings {
    private final Map<Finding.Kind, List<Finding>> kept = new EnumMap<>(Finding.Kind.class);
    private final Map<Finding.Kind, Long> counts = new EnumMap<>(Finding.Kind.class);
    private final Map<String, Set<String>> subjectsByNote = new LinkedHashMap<>();
    private final List<String> ignored = new ArrayList<>();

    void add(Finding finding) {
        if (counts.merge(finding.kind(), 1L, Long::sum) <= Report.KEPT) {
            kept.computeIfAbsent(finding.kind(), kind -> new ArrayList<>()).add(finding);
        }
    }

    /** How a file or a population was understood. A note on several is given once. */
    void note(String subject, String note) {
        subjectsByNote.computeIfAbsent(note, added -> new LinkedHashSet<>()).add(subject);
    }

    void ignore(String file, String reason) {
        ignored.add(file + ": " + reason);
    }

    List<String> ignored() {
        return ignored;
    }

    List<String> notes() {
        return subjectsByNote.entrySet().stream()
                .map(entry -> Words.listed(entry.getValue()) + ": " + entry.getKey())
                .toList();
    }

    Report report() {
        return new Report(kept.values().stream().flatMap(List::stream).toList(), counts);
    }
}
