package org.fertcast.demography.read.labels;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The names of the months and their abbreviations, from the JDK's locale data. */
final class MonthNames {
    /** Where two languages use one word for different months, the earlier language decides. */
    private static final String LANGUAGES = "en de de-AT fr es es-PE pt it ca gl eu nl sv da nb is fi et lv lt pl cs"
            + " sk hu sl hr sr sr-Latn mk bg ro sq el tr az ru uk be kk ka hy he ar id th zh";

    /** The abbreviations of this many first languages count within longer labels. Others could be ordinary words. */
    private static final int WIDELY_ABBREVIATED = 4;

    private static final int SHORTEST = 3;
    private static final Pattern WORD_EDGES =
            Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu}{2})(?=\\p{Lu}\\p{Ll}{2})|\\d");

    private static final List<MonthNames> EACH = Arrays.stream(LANGUAGES.split(" ", -1))
            .map(tag -> new MonthNames(Locale.forLanguageTag(tag)))
            .toList();

    /** The names in all languages together. */
    static final MonthNames ANY = new MonthNames(EACH);

    private final Map<String, Integer> names = new HashMap<>();
    private final Map<String, Integer> abbreviations = new HashMap<>();
    private final Map<String, Integer> usual = new HashMap<>();

    private MonthNames(Locale locale) {
        for (Month month : Month.values()) {
            for (TextStyle style : List.of(TextStyle.FULL_STANDALONE, TextStyle.FULL)) {
                String name = lastWord(month.getDisplayName(style, locale));
                names.put(name, month.getValue());
                for (int length = SHORTEST; length < name.length(); length++) {
                    // A beginning that two months share, as "jui" does in French, names neither.
                    abbreviations.merge(name.substring(0, length), month.getValue(), (a, b) -> a.equals(b) ? a : 0);
                }
            }
        }
        for (Month month : Month.values()) {
            usual.put(lastWord(month.getDisplayName(TextStyle.SHORT, locale)), month.getValue());
        }
        abbreviations.putAll(usual);
        abbreviations
                .entrySet()
                .removeIf(word -> word.getValue() == 0 || word.getKey().length() < SHORTEST);
    }

    private MonthNames(List<MonthNames> languages) {
        languages.forEach(language -> language.names.forEach(names::putIfAbsent));
        languages.forEach(language -> language.abbreviations.forEach(abbreviations::putIfAbsent));
        languages.subList(0, WIDELY_ABBREVIATED).forEach(language -> language.usual.forEach(names::putIfAbsent));
    }

    /** Returns the names in the language that finds the most months in the labels, or {@link #ANY} if that does. */
    static MonthNames of(Collection<String> labels) {
        MonthNames best = EACH.stream()
                .max(Comparator.comparingLong(language -> language.count(labels)))
                .orElse(ANY);
        return best.count(labels) > ANY.count(labels) ? best : ANY;
    }

    /** Returns whether no one language has all the months that the labels seem to name. */
    static boolean areMixed(Collection<String> labels) {
        long all = ANY.count(labels);
        return EACH.stream().allMatch(language -> language.count(labels) < all);
    }

    private long count(Collection<String> labels) {
        return labels.stream()
                .limit(100)
                .flatMap(label -> in(label).stream())
                .distinct()
                .count();
    }

    /** Returns the months that the label names, from 1, in its order. */
    List<Integer> in(String label) {
        List<String> words = Arrays.stream(
                        Words.plain(WORD_EDGES.matcher(label).replaceAll(" ")).split(" ", -1))
                .filter(word -> word.length() > 1)
                .toList();
        boolean alone = words.stream()
                .filter(word -> word.length() >= SHORTEST)
                .allMatch(word -> names.containsKey(word)
                        || abbreviations.containsKey(word)
                        || Vocabulary.says(word, Term.OBSERVED));
        return words.stream()
                .map(word -> names.getOrDefault(word, alone ? abbreviations.getOrDefault(word, 0) : 0))
                .filter(month -> month > 0)
                .distinct()
                .toList();
    }

    /** Returns the last word of a name, which leaves out the preposition in the Catalan "de març". */
    private static String lastWord(String name) {
        String plain = Words.plain(name);
        return plain.substring(plain.lastIndexOf(' ') + 1);
    }
}
