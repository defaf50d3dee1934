package org.fertcast.demography.read;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.read.labels.Words;

/**
 * What was understood of some sources.
 *
 * @param lastModified by population code, where the files are dated
 * @param hfdLayout whether every file read has the layout of the Human Fertility Database
 * @param citation the credit that the data ask for; empty if unknown
 * @param files the files that were read
 * @param ignored the files that were not, each with the reason
 * @param notes how the files were understood
 * @param mappings the given and remembered mappings that were used, as JSON; see {@link Mappings#remember}
 */
public record Reading(
        Release release,
        Map<String, LocalDate> lastModified,
        boolean hfdLayout,
        boolean simulated,
        String citation,
        List<String> files,
        List<String> ignored,
        List<String> notes,
        Report report,
        List<String> mappings) {
    public Reading {
        lastModified = Collections.unmodifiableMap(new TreeMap<>(lastModified));
        files = List.copyOf(files);
        ignored = List.copyOf(ignored);
        notes = List.copyOf(notes);
        mappings = List.copyOf(mappings);
    }

    /** A reading that used no saved mapping. */
    public Reading(
            Release release,
            Map<String, LocalDate> lastModified,
            boolean hfdLayout,
            boolean simulated,
            String citation,
            List<String> files,
            List<String> ignored,
            List<String> notes,
            Report report) {
        this(release, lastModified, hfdLayout, simulated, citation, files, ignored, notes, report, List.of());
    }

    /** The dataset that these files go to unless the user names one. */
    public String defaultDataset() {
        return simulated ? "simulated" : hfdLayout ? "hfd" : "local";
    }

    /** One line for each reason, with the files' own names. */
    public List<String> ignoredByReason() {
        Map<String, List<String>> files = new LinkedHashMap<>();
        for (String line : ignored) {
            int end = Math.max(0, line.lastIndexOf(": "));
            files.computeIfAbsent(line.substring(end), reason -> new ArrayList<>())
                    .add(line.substring(line.lastIndexOf('/', end) + 1, end));
        }
        return files.entrySet().stream()
                .map(entry -> Words.listed(entry.getValue(), 100) + entry.getKey())
                .toList();
    }

    /** What the user should check: the report's warnings in brief. */
    public List<String> warnings() {
        return report.warnings();
    }

    /** Returns the {@link #warnings} as notices. */
    public List<Notice> notices() {
        return warnings().stream().map(DataNotice.READER_WARNING::with).toList();
    }
}
