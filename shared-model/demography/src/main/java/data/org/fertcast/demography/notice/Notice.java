package org.fertcast.demography.notice;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One thing that a user is told. Two notices say the same only if they are equal, arguments included.
 *
 * @param code that of a {@link NoticeKind}, or {@link #UNCODED}
 * @param arguments the values of the sentence's placeholders, as they are printed
 */
public record Notice(String code, Severity severity, Map<String, String> arguments) {
    /** The code of a sentence that came with no code: from an earlier release's result, or from a user's own method. */
    public static final String UNCODED = "text";

    /** The argument that names the whole from whose forecast a part has the notice. */
    public static final String INHERITED_FROM = "inheritedFrom";

    public Notice {
        arguments = Collections.unmodifiableSortedMap(new TreeMap<>(arguments));
    }

    /** Wraps a finished sentence, which becomes the argument {@code text}. */
    public static Notice uncoded(Severity severity, String sentence) {
        return new Notice(UNCODED, severity, Map.of(UNCODED, sentence));
    }

    public boolean is(NoticeKind kind) {
        return code.equals(kind.code());
    }

    /** Empty for an uncoded notice, and for a code from a later release. */
    public Optional<NoticeKind> kind() {
        return Notices.kind(code);
    }

    /** This notice of a whole, as its parts carry it. A notice that is inherited already keeps its first source. */
    public Notice inheritedFrom(String whole) {
        SortedMap<String, String> more = new TreeMap<>(arguments);
        more.putIfAbsent(INHERITED_FROM, whole);
        return new Notice(code, severity, more);
    }

    /** The notice as the whole itself has it; the same notice if it is not inherited. */
    public Notice original() {
        SortedMap<String, String> fewer = new TreeMap<>(arguments);
        fewer.remove(INHERITED_FROM);
        return new Notice(code, severity, fewer);
    }

    /** The English sentence. */
    public String text() {
        String whole = arguments.get(INHERITED_FROM);
        String sentence = kind().map(kind -> kind.wording().fill(arguments))
                .orElseGet(() -> arguments.getOrDefault(UNCODED, code + " " + arguments));
        return whole == null ? sentence : "Of its whole, " + whole + ": " + sentence;
    }
}
