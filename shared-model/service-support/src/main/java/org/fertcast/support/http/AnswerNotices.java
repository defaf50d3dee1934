package org.fertcast.support.http;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.notice.ReaderWarnings;
import org.fertcast.demography.notice.Severity;
import org.jspecify.annotations.Nullable;

/** Gathers the distinct notes and warnings of one HTTP response, each with the populations and methods it concerns. */
public class AnswerNotices {
    /** The maximum number of forecasts that a warning lists by name when it is sent in an HTTP header. */
    private static final int NAMED_IN_HEADER = 3;

    /**
     * A notice (a note or a warning about a result) as the API gives it. It holds for each of the methods in each of
     * the populations.
     *
     * @param severity {@code note} or {@code warning}
     * @param populations empty if the notice is about the whole answer
     * @param methods empty if the notice is about the whole answer, or about the data
     */
    public record NoticeView(
            String code,
            String severity,
            Map<String, String> arguments,
            String text,
            List<String> populations,
            List<String> methods) {}

    /**
     * For each text of the response's JSON field {@code warnings}, the forecasts that it concerns, as in "SWE by
     * ensemble".
     */
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();

    /** For each note or warning in the response, the populations whose forecasts it concerns, by forecasting method. */
    private final Map<Notice, Map<String, Set<String>>> notices = new LinkedHashMap<>();

    /** Makes the notices of a response from plain warning texts, which have no codes and concern the whole response. */
    public static AnswerNotices of(List<String> warnings) {
        AnswerNotices all = new AnswerNotices();
        warnings.forEach(all::add);
        return all;
    }

    /** Adds a plain warning text, which has no code and concerns the whole response. */
    public void add(String text) {
        add(Notice.uncoded(Severity.WARNING, text));
    }

    /** Adds a note or warning that concerns the whole HTTP response, rather than one forecast in it. */
    public void add(Notice notice) {
        concerned(notice);
        if (notice.severity() == Severity.WARNING) {
            warnings.putIfAbsent(notice.text(), new LinkedHashSet<>());
        }
    }

    /**
     * Adds to the HTTP response the reason why a forecast lacks something that the request asked for. If the reason is
     * a warning about the forecast itself, such as missing years, the response also names the forecast's population and
     * method.
     */
    public void addShortfall(Provenance forecast, Notice reason) {
        if (reason.kind().filter(ForecastNotice.class::isInstance).isPresent()
                && reason.severity() == Severity.WARNING) {
            add(forecast.population(), forecast.name(), List.of(reason));
        } else {
            addShortfall(reason);
        }
    }

    /**
     * Adds the reason why a requested result is missing. The response lists it in its JSON field {@code warnings} even
     * if its severity is only that of a note.
     */
    public void addShortfall(Notice reason) {
        concerned(reason);
        warnings.putIfAbsent(reason.text(), new LinkedHashSet<>());
    }

    /** Adds a plain warning text, which has no code, about one forecast. A null text adds nothing. */
    public void add(String population, String method, @Nullable String text) {
        add(population, method, Notices.uncoded(List.of(), text));
    }

    public void add(Provenance forecast) {
        add(forecast.population(), forecast.name(), forecast.notices());
    }

    /**
     * Adds the notes and warnings about one forecast. Its warnings are joined into one text in the response's JSON
     * field {@code warnings}.
     */
    public void add(String population, String method, List<Notice> own) {
        own.forEach(notice -> concerned(notice)
                .computeIfAbsent(method, unused -> new LinkedHashSet<>())
                .add(population));
        String text = Notices.warning(own);
        if (text != null) {
            warnings.computeIfAbsent(text, unused -> new LinkedHashSet<>()).add(population + " by " + method);
        }
    }

    /**
     * Adds the warnings that arose when the uploaded files were read. They appear in the response's JSON field
     * {@code notices}, but not in its field {@code warnings}.
     */
    public void addOfData(List<Notice> readerWarnings) {
        ReaderWarnings.inBrief(readerWarnings).forEach(this::concerned);
    }

    /** Returns the texts for the response's JSON field {@code warnings}. Each names every forecast that it concerns. */
    public List<String> list() {
        return texts(Integer.MAX_VALUE);
    }

    /**
     * Returns the notes and warnings for the response's JSON field {@code notices}. A notice about several methods is
     * listed once if it concerns the same populations for each, and separately otherwise.
     */
    public List<NoticeView> views() {
        List<NoticeView> views = new ArrayList<>();
        notices.forEach((notice, byMethod) -> {
            Map<Set<String>, List<String>> methods = new LinkedHashMap<>();
            byMethod.forEach((method, populations) -> methods.computeIfAbsent(populations, unused -> new ArrayList<>())
                    .add(method));
            if (methods.isEmpty()) {
                methods.put(
                        ReaderWarnings.population(notice)
                                .filter(unused -> notice.is(DataNotice.READER_WARNING))
                                .map(Set::of)
                                .orElse(Set.of()),
                        List.of());
            }
            methods.forEach((populations, ids) -> views.add(new NoticeView(
                    notice.code(),
                    notice.severity().id(),
                    notice.arguments(),
                    notice.text(),
                    List.copyOf(populations),
                    ids)));
        });
        return views;
    }

    /**
     * Returns the warning texts, shortened for an HTTP header. Each text names only the first few forecasts that it
     * concerns, and gives the number of the others.
     */
    List<String> shortList() {
        return texts(NAMED_IN_HEADER);
    }

    /** Returns the distinct codes of the warnings. */
    List<String> warningCodes() {
        return notices.keySet().stream()
                .filter(notice -> notice.severity() == Severity.WARNING)
                .map(Notice::code)
                .distinct()
                .toList();
    }

    private Map<String, Set<String>> concerned(Notice notice) {
        return notices.computeIfAbsent(notice, unused -> new LinkedHashMap<>());
    }

    private List<String> texts(int mostNamed) {
        return warnings.entrySet().stream()
                .map(warning -> about(warning.getValue(), mostNamed) + warning.getKey())
                .toList();
    }

    private static String about(Set<String> forecasts, int mostNamed) {
        return forecasts.isEmpty()
                ? ""
                : forecasts.stream().limit(mostNamed).collect(Collectors.joining(", "))
                        + (forecasts.size() > mostNamed ? " and " + (forecasts.size() - mostNamed) + " more: " : ": ");
    }
}
