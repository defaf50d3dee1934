package org.fertcast.demography.read.detect;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;

/** Tells whether a title is about other events than live births, although it may have the word "births". */
final class OtherEvents {

    /** Matches a denominator such as "per 1,000 live births". */
    private static final Pattern DENOMINATOR = Pattern.compile("\\b10{0,2}[ ,.]?000(?: \\p{L}+){1,2}");

    private static final Pattern PHRASE_ENDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N} -]+");

    private OtherEvents() {}

    /**
     * Returns whether the text names deaths, stillbirths or the like, and no births or fertility besides. A word for
     * births does not count in a denominator, or next to a word for the dead, as in "nacidos muertos".
     */
    static boolean areAllOf(String text) {
        if (!Vocabulary.says(text, Term.NOT_FERTILITY) || Vocabulary.says(text, Term.FERTILITY, Term.TFR)) {
            return false;
        }
        String counted = DENOMINATOR.matcher(text).replaceAll(";");
        return !Vocabulary.says(counted, Term.BIRTHS)
                || (!Vocabulary.says(counted, Term.LIVE)
                        && PHRASE_ENDS.splitAsStream(counted).noneMatch(OtherEvents::namesBirths));
    }

    private static boolean namesBirths(String phrase) {
        if (!Vocabulary.says(phrase, Term.NOT_FERTILITY)) {
            return Vocabulary.says(phrase, Term.BIRTHS);
        }
        List<String> words = List.of(Words.plain(phrase).split(" ", -1));
        return IntStream.range(0, words.size())
                .filter(i -> Vocabulary.says(words.get(i), Term.BIRTHS))
                .anyMatch(i -> !isOtherEvent(words.subList(Math.max(0, i - 1), Math.min(words.size(), i + 2))));
    }

    /** Returns whether adjacent words name another event. Scripts without blanks have too long words to tell. */
    private static boolean isOtherEvent(List<String> words) {
        String text = String.join(" ", words);
        return Vocabulary.says(text, Term.NOT_FERTILITY) && text.codePoints().noneMatch(Character::isIdeographic);
    }
}
