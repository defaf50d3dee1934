package org.fertcast.demography.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.demography.read.findings.Findings;

/**
 * The validation report: the errors and warnings that were found in the input files.
 *
 * @param findings the findings, errors first, with at most {@link #KEPT} of each kind
 * @param counts the full number of findings of each kind
 */
public record Report(List<Finding> findings, Map<Finding.Kind, Long> counts) {
    public static final int KEPT = Findings.KEPT;

    private static final int QUOTED = 3;

    public Report {
        findings = List.copyOf(findings);
        counts = Collections.unmodifiableMap(new TreeMap<>(counts));
    }

    static Report of(Findings findings) {
        Map<Finding.Kind, Long> counts = new TreeMap<>();
        findings.counts().forEach((kind, count) -> counts.put(Finding.Kind.valueOf(kind.name()), count));
        return new Report(findings.remarks().stream().map(Finding::of).toList(), counts);
    }

    public boolean hasErrors() {
        return counts.keySet().stream().anyMatch(Finding.Kind::isError);
    }

    /** Returns the texts of the first few errors of each kind, each kind followed by a count of the rest. */
    public List<String> errors() {
        return sentences(true);
    }

    /** Returns the texts of the first few warnings of each kind, each kind followed by a count of the rest. */
    public List<String> warnings() {
        return sentences(false);
    }

    private List<String> sentences(boolean errors) {
        List<String> sentences = new ArrayList<>();
        counts.forEach((kind, count) -> {
            if (kind.isError() == errors) {
                long quoted = kind == Finding.Kind.ASSUMPTION ? 4L * QUOTED : QUOTED;
                findings.stream()
                        .filter(finding -> finding.kind() == kind)
                        .limit(quoted)
                        .forEach(finding -> sentences.add(finding.text()));
                if (count > quoted) {
                    sentences.add(
                            "The validation report has " + (count - quoted) + " more of the kind '" + kind.id() + "'.");
                }
            }
        });
        return sentences;
    }
}
