package org.fertcast.demography.read;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.ReaderWarnings;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.update.KnownPlaces;

/**
 * The result of reading some files.
 *
 * @param lastModified the date of each population's files, by population code, where the files are dated. Totals are
 *     dated only in a reading with no rates.
 * @param hfdLayout whether every file read has the layout of the Human Fertility Database
 * @param citation the credit that the data ask for; empty if unknown
 * @param files the files that were read
 * @param ignored the files that were not read, each with the reason
 * @param notes sentences that say how the files were understood
 * @param mappings the mappings (statements of how to read a table) that were used, whether given by the user or
 *     remembered from earlier imports, as JSON; see {@link Mappings#remember}
 * @param places what the files say of each place that has rates or totals, such as its office's code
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
        List<String> mappings,
        List<Place> places) {
    public Reading {
        lastModified = Collections.unmodifiableMap(new TreeMap<>(lastModified));
        files = List.copyOf(files);
        ignored = List.copyOf(ignored);
        notes = List.copyOf(notes);
        mappings = List.copyOf(mappings);
        places = List.copyOf(places);
    }

    /** Makes the result of reading files whose places are known only by their population codes and names. */
    public Reading(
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
        this(release, lastModified, hfdLayout, simulated, citation, files, ignored, notes, report, mappings, List.of());
    }

    /**
     * Makes the result of reading files whose layouts were all detected, so that no saved mapping (a statement of how
     * to read a table) was used.
     */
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

    /** Returns this reading with new codes for some populations, in its rates, totals, dates, places and findings. */
    public Reading withCodes(Map<String, String> codes) {
        UnaryOperator<String> code = old -> codes.getOrDefault(old, old);
        return new Reading(
                KnownPlaces.withCodes(release, codes),
                KnownPlaces.rekeyed(lastModified, codes),
                hfdLayout,
                simulated,
                citation,
                files,
                ignored,
                notes,
                new Report(
                        report.findings().stream()
                                .map(one -> new Finding(
                                        one.kind(),
                                        one.file(),
                                        one.line(),
                                        code.apply(one.population()),
                                        one.year(),
                                        one.age(),
                                        one.message()))
                                .toList(),
                        report.counts()),
                mappings,
                places.stream()
                        .map(place -> place.withId(code.apply(place.id())))
                        .toList());
    }

    /** Returns the name of the dataset into which these files are imported unless the user names one. */
    public String defaultDataset() {
        return simulated ? "simulated" : hfdLayout ? "hfd" : "local";
    }

    /** Lists the ignored files without their folders, with one line for each reason. */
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

    /** Returns the first few warnings of each kind in the validation report, and counts the rest. */
    public List<String> warnings() {
        return report.warnings();
    }

    /**
     * Returns the warnings about the input files as coded messages for the user. Beyond the first {@link Report#KEPT}
     * of a kind, a single message says how many more there were.
     */
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        report.counts().forEach((kind, count) -> {
            if (!kind.isError()) {
                report.findings().stream()
                        .filter(finding -> finding.kind() == kind)
                        .forEach(finding ->
                                notices.add(ReaderWarnings.of(kind.id(), finding.population(), finding.text())));
                if (count > Report.KEPT) {
                    notices.add(DataNotice.MORE_READER_WARNINGS.with(count - Report.KEPT, kind.id()));
                }
            }
        });
        return notices;
    }

    /** Returns the {@link #notices} with the files named without their folders, for results that go to other people. */
    public List<Notice> noticesWithoutFolders() {
        List<String> folders = files.stream()
                .map(file -> file.substring(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1))
                .filter(folder -> folder.length() > 1)
                .distinct()
                .sorted(Comparator.comparingInt(folder -> -folder.length()))
                .toList();
        return notices().stream()
                .map(notice -> {
                    Map<String, String> arguments = new TreeMap<>(notice.arguments());
                    folders.forEach(
                            folder -> arguments.computeIfPresent("text", (name, text) -> text.replace(folder, "")));
                    return new Notice(notice.code(), notice.severity(), arguments);
                })
                .toList();
    }
}
