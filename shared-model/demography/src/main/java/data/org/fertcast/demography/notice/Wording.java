package org.fertcast.demography.notice;

import com.google.errorprone.annotations.Immutable;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The severity and the English text of one kind of notice.
 *
 * @param sentence the full text, with a placeholder such as <code>{year}</code> for each argument
 * @param summary a general text with no placeholders, for a line that stands for several notices whose arguments differ
 */
@Immutable
public record Wording(Severity severity, String sentence, String summary) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    static Wording note(String sentence, String summary) {
        return new Wording(Severity.NOTE, sentence, summary);
    }

    /** Makes the wording of a note that has no arguments, so that its sentence also serves as its summary. */
    static Wording note(String sentence) {
        return note(sentence, sentence);
    }

    static Wording warning(String sentence, String summary) {
        return new Wording(Severity.WARNING, sentence, summary);
    }

    /** Makes the wording of a warning that has no arguments, so that its sentence also serves as its summary. */
    static Wording warning(String sentence) {
        return warning(sentence, sentence);
    }

    /** Returns the names of the sentence's placeholders, in the order of their first use. */
    public List<String> placeholders() {
        return PLACEHOLDER
                .matcher(sentence)
                .results()
                .map(found -> found.group(1))
                .distinct()
                .toList();
    }

    /** Fills the placeholders in one pass, so braces in a user's text stay as they are. */
    String fill(Map<String, String> arguments) {
        return PLACEHOLDER
                .matcher(sentence)
                .replaceAll(found -> Matcher.quoteReplacement(arguments.getOrDefault(found.group(1), found.group())));
    }
}
