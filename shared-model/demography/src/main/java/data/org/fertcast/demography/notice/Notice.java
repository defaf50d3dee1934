package org.fertcast.demography.notice;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A note or warning for the user, as a code with arguments. Two notices count as duplicates only if their arguments are
 * equal too.
 *
 * @param code the code of a {@link NoticeKind}, or {@link #UNCODED}
 * @param arguments the values of the sentence's placeholders, as they are printed
 */
public record Notice(String code, Severity severity, Map<String, String> arguments) {
    /**
     * The code of a notice that is only a sentence, as in a result stored by Fertcast 1 or 2, or from a user's own
     * method.
     */
    public static final String UNCODED = "text";

    /**
     * The name of the argument that names the larger region from whose forecast a subregion's forecast inherited the
     * notice.
     */
    public static final String INHERITED_FROM = "inheritedFrom";

    public Notice {
        arguments = Collections.unmodifiableSortedMap(new TreeMap<>(arguments));
    }

    /** Makes a notice from plain text, with no code for its kind. The sentence becomes its argument {@code text}. */
    public static Notice uncoded(Severity severity, String sentence) {
        return new Notice(UNCODED, severity, Map.of(UNCODED, sentence));
    }

    public boolean is(NoticeKind kind) {
        return code.equals(kind.code());
    }

    /**
     * Returns the notice's kind. It is empty for an uncoded notice, and for a code from a later version of Fertcast.
     */
    public Optional<NoticeKind> kind() {
        return Notices.kind(code);
    }

    /**
     * Returns a copy of this notice that is marked as inherited from the forecast of the region {@code whole}, for the
     * forecasts of its subregions. A notice that is already inherited keeps its first source.
     */
    public Notice inheritedFrom(String whole) {
        SortedMap<String, String> more = new TreeMap<>(arguments);
        more.putIfAbsent(INHERITED_FROM, whole);
        return new Notice(code, severity, more);
    }

    /** Returns this notice without the mark that it was inherited from the forecast of a larger region. */
    public Notice original() {
        SortedMap<String, String> fewer = new TreeMap<>(arguments);
        fewer.remove(INHERITED_FROM);
        return new Notice(code, severity, fewer);
    }

    /** Returns the notice as an English sentence, with its arguments filled in. */
    public String text() {
        String whole = arguments.get(INHERITED_FROM);
        String sentence = kind().map(kind -> kind.wording().fill(arguments))
                .orElseGet(() -> arguments.getOrDefault(UNCODED, code + " " + arguments));
        return whole == null ? sentence : "Of its whole, " + whole + ": " + sentence;
    }
}
