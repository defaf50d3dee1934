package org.fertcast.demography.read.labels;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A month or a run of months, such as a quarter, as a file labels it.
 *
 * @param first the first month, from 1
 * @param inWords whether the label has a word for it, unlike 3 and III, which could number anything
 */
public record MonthLabel(int first, int last, boolean inWords) {
    public static final int MONTHS = 12;

    private static final List<String> ROMAN =
            List.of("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII");
    private static final String NUMBER = "(0{0,2}[1-9]|0?1[0-2]|I{1,3}|I?[VX]|VI{1,3}|XI{1,2})(?:\\.0|\\.)?";
    private static final Pattern FLAG =
            Pattern.compile("(?: ?[*¹²³†]+| ?\\(\\w{1,4}\\.?\\)| ?\\[[^\\]]{1,12}]| [pre\\d]\\)| [pre])$");
    private static final Pattern NUMBERED = Pattern.compile(NUMBER + "(?: ?[-–—~〜] ?" + NUMBER + ")?");
    private static final Pattern WORD = Pattern.compile("[ ._]*(\\p{L}+)[ ._]*");
    private static final Pattern MONTH_SIGN = Pattern.compile("(?i)mm?|月|月份|月分|월");
    private static final Pattern PART = Pattern.compile(
            "(?i)(?:(?:[qkt]|kw|kv|tr)|([hs]))\\.? ?0?([1-4])" + "|([1-4])(?:\\.? ?(?:[qkt]|kw|kv|tr)\\.?|/4)");
    private static final Pattern ORDINAL = Pattern.compile("(?<!\\d)[1-4](?!\\d)|\\b(?:I{1,3}|IV)\\b");

    private static final LabelCache<Optional<MonthLabel>> CACHE =
            new LabelCache<>(label -> Optional.ofNullable(parse(label)));

    /**
     * Parses labels such as 3, M03, III, 3月, March, "03 März", "January-March", Q1 and "1st quarter". Returns null if
     * the label names no part of a year.
     */
    public static @Nullable MonthLabel of(String label) {
        return label.isEmpty() || label.length() > 250 ? null : CACHE.get(label).orElse(null);
    }

    /**
     * Returns the month of each label that means another month among these labels than alone. For example, "listopad"
     * is November in Polish and October in Croatian.
     */
    public static Map<String, Integer> inTheirLanguage(Collection<String> labels) {
        Map<String, Integer> months = new HashMap<>();
        if (labels.stream()
                .anyMatch(label -> label.chars().filter(Character::isLetter).count() > 2)) {
            MonthNames names = MonthNames.of(labels);
            for (String label : labels) {
                List<Integer> own = names.in(label);
                if (own.size() == 1 && !own.equals(MonthNames.ANY.in(label))) {
                    months.put(label, own.get(0));
                }
            }
        }
        return months;
    }

    /** Returns whether the labels name months only in a mix of languages, as the country codes CZE and LIE do. */
    public static boolean areOfMixedLanguages(Collection<String> labels) {
        return MonthNames.areMixed(labels);
    }

    public boolean isOneMonth() {
        return first == last;
    }

    /** Returns the month from 1, or 0 for the whole year, or {@link TimeLabel#QUARTER} and above for another run. */
    public int month() {
        return isOneMonth() ? first : first == 1 && last == MONTHS ? 0 : TimeLabel.QUARTER + (last - 1) / 3;
    }

    private static @Nullable MonthLabel parse(String whole) {
        String label = FLAG.matcher(whole).replaceFirst("");
        Matcher part = PART.matcher(label);
        if (part.matches()) {
            return part(Integer.parseInt(part.group(part.group(2) == null ? 3 : 2)), part.group(1) == null ? 3 : 6);
        }
        String bare = label.length() > 25
                ? ""
                : WORD.matcher(label).replaceAll(word -> isMonthWord(word.group(1)) ? "" : "$0");
        Matcher numbered = NUMBERED.matcher(bare);
        if (numbered.matches()) {
            return new MonthLabel(
                    number(numbered.group(1)),
                    number(numbered.group(numbered.group(2) == null ? 1 : 2)),
                    !bare.equals(label));
        }
        if (Vocabulary.says(label, Term.QUARTER, Term.HALF_YEAR)) {
            Matcher ordinal = ORDINAL.matcher(label.toUpperCase(Locale.ROOT));
            return part(ordinal.find() ? number(ordinal.group()) : 1, Vocabulary.says(label, Term.QUARTER) ? 3 : 6);
        }
        List<Integer> named =
                label.chars().filter(Character::isLetter).count() < 2 ? List.of() : MonthNames.ANY.in(label);
        return named.isEmpty() ? null : new MonthLabel(named.get(0), named.get(named.size() - 1), true);
    }

    private static @Nullable MonthLabel part(int number, int months) {
        return number * months > MONTHS ? null : new MonthLabel((number - 1) * months + 1, number * months, true);
    }

    private static boolean isMonthWord(String word) {
        return MONTH_SIGN.matcher(word).matches() || Vocabulary.says(word, Term.MONTH);
    }

    private static int number(String text) {
        return ROMAN.contains(text) ? ROMAN.indexOf(text) + 1 : Integer.parseInt(text);
    }
}
