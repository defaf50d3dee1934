package org.fertcast.demography.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.core.Range;
import org.jspecify.annotations.Nullable;

/**
 * An age or age group as a file labels it, both ends included. {@link AgeSpans} decides what an open one covers.
 *
 * @param open the ages from {@code first} down if it is young, as in HFD's 12-, and from it up if not, as in 55+
 */
record AgeLabel(int first, int last, boolean open) {
    /** The ages that are read. */
    static final Range READ = new Range(10, 64);

    private static final int MIDDLE = 35;
    private static final Pattern FOOTNOTE = Pattern.compile("(?: \\d\\)|\\(\\d\\)|\\[\\w]|[*¹²³†]+)$");
    private static final Pattern NUMBERS = Pattern.compile(
            "([^\\d:]{0,30})(\\d{1,3})(?:[.,]0+(?!\\d))?(?:([^\\d:]{1,20})(\\d{1,3})(?:\\.0+)?)?([^\\d:]{0,30})");
    private static final Pattern RUN_TOGETHER = Pattern.compile("(\\D{1,30})([1-5][05])([1-5][49])");
    private static final Pattern OPEN =
            Pattern.compile("[+<>≤≥–-]$|^[+<>≤≥–-]|\\+|(?<![a-z])(?:under|less|below|younger"
                    + "|over|more|older|above|plus|ge|gt|le|lt|up to|moins|unter|uber|mehr|bis|(?:und|oder|u\\.) (?:alter|junger)"
                    + "|mas|menos|oltre|fino|alatt|felett)(?![a-z])");
    private static final Pattern EXCLUSIVE = Pattern.compile("under|unter|less|<");

    /** Reads 15, 15 years, 15-19, Y15, Y_GE50, X15.19, [15,20), rate_15_19 and the like. Null for anything else. */
    static @Nullable AgeLabel of(String label) {
        if (label.length() > 100 || Vocabulary.isTotal(label)) {
            return null;
        }
        String text = FOOTNOTE.matcher(Words.folded(label).replaceAll("[\\s\\p{Z}]+", " "))
                .replaceFirst("")
                .strip();
        if (text.matches("14\\W?o[ck]t\\.?|o[ck]t\\W{0,2}14")) {
            // What a spreadsheet makes of 10-14.
            return new AgeLabel(10, 14, false);
        }
        Matcher together = RUN_TOGETHER.matcher(text);
        Matcher match = NUMBERS.matcher(together.matches() ? together.replaceFirst("$1$2-$3") : text);
        if (!match.matches()) {
            return null;
        }
        int first = Integer.parseInt(match.group(2));
        if (match.group(4) == null) {
            boolean open = OPEN.matcher((match.group(1) + "0" + match.group(5))
                                    .replaceAll("-?(years?|old)", "")
                                    .strip())
                            .find()
                    || text.matches("x\\d+\\.|x\\.\\d+");
            return first > 130 ? null : new AgeLabel(first, first, open);
        }
        return group(match, first);
    }

    private static @Nullable AgeLabel group(Matcher match, int first) {
        String between = match.group(3);
        boolean decimal = match.group(1).matches("-?") && between.matches("[.,]");
        boolean exclusive = EXCLUSIVE.matcher(between).find()
                || (match.group(1).equals("[") && match.group(5).matches("[)\\[]"));
        int last = Integer.parseInt(match.group(4)) - (exclusive ? 1 : 0);
        if (decimal || last < first || last > 130) {
            return null;
        }
        if (first < READ.first() && READ.contains(last) && last < 20) {
            return new AgeLabel(last, last, true);
        }
        return first > MIDDLE && READ.contains(first) && last > READ.last()
                ? new AgeLabel(first, first, true)
                : new AgeLabel(first, last, false);
    }

    boolean isYoung() {
        return first < MIDDLE;
    }

    boolean isRead() {
        return READ.contains(first) && READ.contains(last);
    }

    /** Whether it touches the ages at which every population has births. */
    boolean isCentral() {
        return first < 40 && last >= 20;
    }

    @Override
    public String toString() {
        return open ? first + (isYoung() ? "-" : "+") : new Range(first, last).toString();
    }
}
