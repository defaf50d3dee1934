package org.fertcast.demography.notice;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * Looks up a kind of notice by its code, and converts lists of notices to and from plain sentences and the parameters
 * that are stored with a fit.
 */
public final class Notices {
    private static final List<NoticeKind> KINDS = Stream.<NoticeKind[]>of(
                    DataNotice.values(),
                    MethodNotice.values(),
                    ForecastNotice.values(),
                    JobNotice.values(),
                    TerritoryNotice.values(),
                    EvidenceNotice.values())
            .flatMap(Arrays::stream)
            .toList();

    private static final Map<String, NoticeKind> BY_CODE =
            KINDS.stream().collect(Collectors.toUnmodifiableMap(NoticeKind::code, kind -> kind));

    private static final String CODED = "Coded";

    private Notices() {}

    /** Returns every kind of notice that this version of Fertcast knows. */
    public static List<NoticeKind> kinds() {
        return KINDS;
    }

    static Optional<NoticeKind> kind(String code) {
        return Optional.ofNullable(BY_CODE.get(code));
    }

    /** Formats a number for use in a notice, with the given number of decimals. */
    @Internal
    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    /** Formats a count of people for use in a notice, with commas between the thousands. */
    @Internal
    public static String grouped(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    /** Makes notices from the plain sentences of some notes and an optional warning, with no codes for their kinds. */
    public static List<Notice> uncoded(List<String> notes, @Nullable String warning) {
        return Stream.concat(
                        notes.stream().map(note -> Notice.uncoded(Severity.NOTE, note)),
                        Stream.ofNullable(warning).map(text -> Notice.uncoded(Severity.WARNING, text)))
                .toList();
    }

    /** Returns the sentences of the notices that are notes. */
    public static List<String> notes(List<Notice> notices) {
        return sentences(notices, Severity.NOTE);
    }

    /** Joins the sentences of the notices that are warnings. Returns null if there is no warning. */
    public static @Nullable String warning(List<Notice> notices) {
        List<String> sentences = sentences(notices, Severity.WARNING);
        return sentences.isEmpty() ? null : String.join(" ", sentences);
    }

    /** Converts notices to the form in which they are kept inside the parameters of a fit. */
    @Internal
    public static Parameters stored(List<Notice> notices) {
        Parameters.Builder stored = Parameters.builder();
        for (int i = 0; i < notices.size(); i++) {
            Notice notice = notices.get(i);
            String arguments = i + ".arguments.";
            stored.put(i + ".code", notice.code())
                    .put(i + ".severity", notice.severity().name());
            notice.arguments().forEach((name, value) -> stored.put(arguments + name, value));
        }
        return stored.build();
    }

    /**
     * Stores one note in the parameters that a method has estimated from all populations together. The plain sentence
     * is also kept under {@code name}, where a replica that runs Fertcast 2 looks for it.
     */
    @Internal
    public static Parameters.Builder putNote(Parameters.Builder learnt, String name, Notice note) {
        return learnt.put(name, note.text()).part(name + CODED, stored(List.of(note)));
    }

    /**
     * Reads the note that {@link #putNote} stored. A sentence that Fertcast 2 stored becomes a note that has only text,
     * and no code for its kind.
     */
    @Internal
    public static Notice note(Parameters learnt, String name) {
        return read(learnt.part(name + CODED)).stream()
                .findFirst()
                .orElseGet(() -> Notice.uncoded(Severity.NOTE, learnt.text(name)));
    }

    /** Reads the notices that {@link #stored} wrote. */
    @Internal
    public static List<Notice> read(Parameters stored) {
        return IntStream.iterate(0, i -> stored.has(i + ".code"), i -> i + 1)
                .mapToObj(i -> new Notice(
                        stored.text(i + ".code"),
                        Severity.valueOf(stored.text(i + ".severity")),
                        stored.part(i + ".arguments").texts()))
                .toList();
    }

    private static List<String> sentences(List<Notice> notices, Severity severity) {
        return notices.stream()
                .filter(notice -> notice.severity() == severity)
                .map(Notice::text)
                .distinct()
                .toList();
    }
}
