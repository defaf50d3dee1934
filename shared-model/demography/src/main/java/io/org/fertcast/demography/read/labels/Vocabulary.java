package org.fertcast.demography.read.labels;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.data.AgeDefinition;
import org.jspecify.annotations.Nullable;

/**
 * Recognises what the words in a table's title, headers and labels mean (such as age, births or total), from the word
 * lists in {@code vocabulary.txt}.
 */
public final class Vocabulary {

    private static final int LONGEST_TEXT = 4000;
    private static final int FIRST_EAST_ASIAN = 0x2e80;
    private static final Pattern HUMPS =
            Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu}{2})(?=\\p{Lu}\\p{Ll}{2})|(?<=TFR)(?=TOT)");
    private static final Pattern DIGIT_EDGES = Pattern.compile("(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
    private static final Pattern POWER =
            Pattern.compile("(?:(\\p{L}+) )?(?<!\\d )\\b(10{0,2} ?000|100)\\b(?! \\d{3})(?: (\\p{L}+))?");
    private static final List<Entry> ENTRIES = load();
    private static final LabelCache<Set<Term>> CACHE = new LabelCache<>(Vocabulary::find);

    /**
     * One word or phrase from {@code vocabulary.txt}: {@code term} is its meaning, and {@code part} is the substring to
     * look for in text that {@link #find} has normalised.
     */
    private record Entry(Term term, String part) {}

    private Vocabulary() {}

    public static Set<Term> terms(String text) {
        return CACHE.get(text);
    }

    /** Returns whether the text has a word with any of the given meanings, such as "total" or "female". */
    public static boolean says(String text, Term... any) {
        Set<Term> found = terms(text);
        for (Term term : any) {
            if (found.contains(term)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns whether the whole text is one of the words or phrases that {@code vocabulary.txt} lists for a meaning,
     * such as "total" or "female".
     */
    public static boolean isJust(String text, Term term) {
        String plain = Words.plain(text);
        List<String> forms = List.of(" " + plain + " ", "^ " + plain + " $", plain);
        return ENTRIES.stream().anyMatch(entry -> entry.term() == term && forms.contains(entry.part()));
    }

    /**
     * Returns whether the text speaks of age in completed years or of age reached during the year, or null if it speaks
     * of neither or both.
     */
    public static @Nullable AgeDefinition definition(String text) {
        boolean reached = says(text, Term.REACHED);
        return reached == says(text, Term.COMPLETED) ? null : reached ? AgeDefinition.REACHED : AgeDefinition.COMPLETED;
    }

    /** Returns the power of ten in a unit such as "per 1,000" or "1,000 women", or null if the text names no unit. */
    public static @Nullable Integer unit(String text) {
        Matcher power = POWER.matcher(text.contains("100") || text.contains("000") ? split(text) : "");
        while (power.find()) {
            if (says(Objects.toString(power.group(1), ""), Term.PER)
                    || (says(Objects.toString(power.group(3), ""), Term.FEMALE) && !says(text, Term.POPULATION))) {
                return power.group(2).replace(" ", "").length() - 1;
            }
        }
        if (says(text, Term.PER_TEN_THOUSAND)) {
            return 4;
        }
        return text.contains("‰") || says(text, Term.PER_THOUSAND) ? 3 : null;
    }

    /** Whether counts are said to be in thousands. */
    public static boolean isInThousands(String text) {
        return says(text, Term.THOUSANDS) && unit(text) == null;
    }

    public static boolean isShare(String text) {
        return says(text, Term.SHARE) || text.contains("%");
    }

    private static Set<Term> find(String whole) {
        if (whole.chars().noneMatch(Character::isLetter)) {
            return Set.of();
        }
        String text = whole.substring(0, Math.min(whole.length(), LONGEST_TEXT));
        String prepared =
                "^ " + Words.plain(text) + " $ " + split(HUMPS.matcher(text).replaceAll(" ")) + " ";
        Set<Term> found = EnumSet.noneOf(Term.class);
        for (Entry entry : ENTRIES) {
            if (prepared.contains(entry.part())) {
                found.add(entry.term());
            }
        }
        return Collections.unmodifiableSet(found);
    }

    private static String split(String text) {
        return DIGIT_EDGES.matcher(Words.plain(text)).replaceAll(" ");
    }

    private static List<Entry> load() {
        List<Entry> entries = new ArrayList<>();
        try (InputStream in = Objects.requireNonNull(Vocabulary.class.getResourceAsStream("vocabulary.txt"))) {
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                int colon = line.indexOf(':');
                if (colon > 0 && !line.startsWith("#")) {
                    for (String name : line.substring(0, colon).split(" ", -1)) {
                        Term term = Term.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
                        for (String word :
                                Words.folded(line.substring(colon + 1)).split(",", -1)) {
                            entries.add(new Entry(term, part(word.strip())));
                        }
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return entries;
    }

    private static String part(String word) {
        if (word.startsWith("=")) {
            return "^ " + word.substring(1) + " $";
        }
        return word.charAt(0) >= FIRST_EAST_ASIAN
                ? word
                : (" " + word + " ").replace(" *", "").replace("* ", "");
    }
}
