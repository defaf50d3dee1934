package org.fertcast.demography.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Internal;

/**
 * A place's name, split into the name proper and an administrative prefix or suffix from {@code place-words.txt}.
 *
 * @param core the name without that word, and without a final s, which some languages add before it
 * @param kinds the kinds of place that the word can mean; empty if the name has no such word
 */
@Internal
public record PlaceWords(String core, Set<Kind> kinds) {
    /** The kinds of place, from the smallest. Each heads a line of {@code place-words.txt}. */
    public enum Kind {
        MUNICIPALITY,
        DISTRICT,
        REGION
    }

    private static final int FIRST_EAST_ASIAN = 0x2e80;
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Map<String, Set<Kind>> KINDS = load();

    /** Splits off the longest administrative word at either end of the name. */
    static PlaceWords of(String name) {
        String text = plain(name);
        String core = text;
        String word = "";
        for (int cut = 1; cut < text.length(); cut++) {
            if (text.charAt(cut) == ' ' || text.charAt(cut) >= FIRST_EAST_ASIAN) {
                String start = text.substring(0, cut).strip();
                String end = text.substring(cut).strip();
                if (end.length() > word.length() && KINDS.containsKey(end)) {
                    word = end;
                    core = start;
                }
                if (start.length() > word.length() && text.charAt(cut) == ' ' && KINDS.containsKey(start)) {
                    word = start;
                    core = end;
                }
            }
        }
        return new PlaceWords(
                core.endsWith("s") ? core.substring(0, core.length() - 1) : core, KINDS.getOrDefault(word, Set.of()));
    }

    /** Returns the kinds of place that a header such as "Municipality" or "Gemeinden" names. */
    public static Set<Kind> kindsIn(String header) {
        return Arrays.stream(plain(header).split(" ", -1))
                .flatMap(word -> Stream.of(word, word.replaceFirst("(?:s|n|er)$", ""), word.replaceFirst("ies$", "y")))
                .filter(word -> word.length() > 2)
                .flatMap(word -> KINDS.getOrDefault(word, Set.of()).stream())
                .collect(Collectors.toSet());
    }

    /** Returns the text in lower case, without accents or punctuation, and with one blank between words. */
    static String plain(String text) {
        String bare =
                MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
        String lower = Normalizer.normalize(bare, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
        return SEPARATORS.matcher(lower).replaceAll(" ").strip();
    }

    /** Returns whether two names differ only by an administrative word, and can mean the same kind of place. */
    boolean fits(PlaceWords other) {
        return core.equals(other.core)
                && (kinds.isEmpty() != other.kinds.isEmpty() || !Collections.disjoint(kinds, other.kinds));
    }

    private static Map<String, Set<Kind>> load() {
        Map<String, Set<Kind>> kinds = new HashMap<>();
        try (InputStream in = Objects.requireNonNull(PlaceWords.class.getResourceAsStream("place-words.txt"))) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split("[:,]", -1))
                    .forEach(words -> {
                        for (int i = 1; i < words.length; i++) {
                            kinds.computeIfAbsent(plain(words[i]), word -> new HashSet<>())
                                    .add(Kind.valueOf(words[0].toUpperCase(Locale.ROOT)));
                        }
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return kinds;
    }
}
