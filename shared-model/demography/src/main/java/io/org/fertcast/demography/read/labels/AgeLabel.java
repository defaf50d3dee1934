package org.fertcast.demography.read.labels;

import java.util.Collection;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.core.Range;
import org.jspecify.annotations.Nullable;

/**
 * An age or age group as a file labels it, both ends included. The ages that an open group covers are decided later,
 * from all the labels of its series.
 *
 * @param open whether the group is open-ended: downwards from {@code first} for a young age, as in HFD's 12-, and
 *     upwards otherwise, as in 55+
 */
public record AgeLabel(int first, int last, boolean open) {
    /** The range of ages that Fertcast reads. Values at other ages are left out. */
    public static final Range READ = new Range(10, 64);

    private static final int MIDDLE = 35;
    private static final Pattern FOOTNOTE =
            Pattern.compile("(?: \\d\\)|\\(\\d\\)|\\[\\w]|[*¹²³⁴†⁾]+|(?<=[-–]\\d\\d|\\p{L}|\\+)\\d\\)"
                    + "|(?<= \\p{L}{4,20})\\d|(?<=\\d (?:years|ans|years and over))(?: \\d\\d?)+)$");
    /**
     * Matches the parts of an age label to ignore: brackets after the age, and the code that SDMX and PxWeb put first.
     */
    private static final Pattern ASIDES =
            Pattern.compile("(?<=\\d.{0,40})(?:\\([^()]*\\)|\\[[^\\[\\]]*])|^.*: (?=.*\\d)|^0?(\\d\\d)\\S* (?=\\1\\D)");
    /** Matches the serial number of a category before its ages, as in "2.15 a 19" and "8) 45 and over". */
    private static final Pattern SERIAL = Pattern.compile("^(?:\\d{1,3}[.)_] ?|(?:0\\d\\d?|\\d|1[1-3])(?: - | ))"
            + "(?=[\\p{L} ]{0,12}\\d\\d[^\\d(\\[]{1,20}\\d\\d(?!\\d))"
            + "|^(?:0?\\d|0\\d\\d|1[0-3])(?:[.)_] ?|(?<=0\\d) )(?=[\\p{L}<>]\\D*\\d\\d|\\d\\d ?[+\\p{L}](?!\\d))");

    /** Matches numbers in a label that are not ages: units, years, dates and the serial number of a column. */
    private static final Pattern OTHER_NUMBERS =
            Pattern.compile("(?<![\\d.,])10{0,2}[ ,.]?000(?!\\d)|(?:per|pour|je) 100(?!\\d)"
                    + "|(?<![\\d.,])(?:31\\.12\\.|0?1\\.0?1\\.)|(?<![\\d.,])\\d{4}(?![\\d.,])|\\b(?:31|30|1)\\.? (?:de[cz]|jan|ju[nl])\\w*"
                    + "|(?<=\\d\\p{L}{3,20})_\\d+$");

    private static final Pattern NUMBERS =
            Pattern.compile("([^\\d]*)(\\d{1,3})(?:[.,]0+(?!\\d))?(?:([^\\d:]{1,20})(\\d{1,3})(?:\\.0+)?)?([^\\d]*)");
    private static final Pattern RUN_TOGETHER = Pattern.compile("(\\D{1,30})([1-5][05])([1-5][49])");
    private static final Pattern OPEN_SIGN = Pattern.compile("[+<>≤≥–~〜-]$|^[+<>≤≥–~〜-]|\\+|[<>≤≥]=? ?0| [-–]0");
    private static final Pattern SPREADSHEET_DATE = Pattern.compile("14\\W?o[ck]t\\.?|o[ck]t\\W{0,2}14");
    private static final Pattern NUMBERED_NAME = Pattern.compile("\\d{1,3}[ .-]+\\p{Lu}\\p{L}{3}\\D*");
    private static final Pattern ONLY_A_MARK = Pattern.compile("\\D+\\(\\d\\)\\D*");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}]+");
    private static final LabelCache<Optional<AgeLabel>> CACHE =
            new LabelCache<>(label -> Optional.ofNullable(parseMarked(Words.withoutExponent(label))));

    /** The greatest distance, in characters, between an age and a word such as "under" that makes it open-ended. */
    private static final int NEAR = 22;

    /**
     * Parses age labels such as 15, 15 years, 15-19, Y15, Y_GE50, X15.19, [15,20) and rate_15_19, also inside a longer
     * label. Returns null if the label names no age.
     */
    public static @Nullable AgeLabel of(String label) {
        return label.length() > 250 ? null : CACHE.get(label).orElse(null);
    }

    /**
     * Returns whether the labels could be the ages of a fertility schedule: three or more, reaching into ages 20-39.
     */
    public static boolean areSchedule(Collection<AgeLabel> labels) {
        return labels.stream().distinct().count() >= 3 && labels.stream().anyMatch(AgeLabel::isCentral);
    }

    /** Parses a label that may end in a footnote's number. Without it, the label must be one of the usual groups. */
    private static @Nullable AgeLabel parseMarked(String label) {
        AgeLabel whole = parse(label);
        AgeLabel bare = whole == null ? parse(Footnotes.offAge(label)) : null;
        boolean usual = bare != null
                && bare.isRead()
                && (bare.open ? bare.first <= 20 || bare.first >= 39 : bare.last == bare.first + 4);
        return usual ? bare : whole;
    }

    private static @Nullable AgeLabel parse(String label) {
        if (label.chars().noneMatch(Character::isDigit)
                || isSubtotal(label)
                || isNumberedPlace(label)
                || ONLY_A_MARK.matcher(label).matches()) {
            return null;
        }
        String text = BLANKS.matcher(Words.folded(label)).replaceAll(" ");
        text = ASIDES.matcher(
                        SERIAL.matcher(FOOTNOTE.matcher(text).replaceFirst("")).replaceFirst(""))
                .replaceAll("")
                .strip();
        if (SPREADSHEET_DATE.matcher(text).matches()) {
            // A spreadsheet has turned the age group 10-14 into the date 14 October.
            return new AgeLabel(10, 14, false);
        }
        Matcher together = RUN_TOGETHER.matcher(text);
        text = together.matches() ? together.replaceFirst("$1$2-$3") : text;
        Matcher match =
                NUMBERS.matcher(OTHER_NUMBERS.matcher(text).replaceAll("").strip());
        if (!match.matches()) {
            return null;
        }
        int first = Integer.parseInt(match.group(2));
        if (match.group(4) != null) {
            return group(match, first);
        }
        String before = match.group(1).substring(Math.max(0, match.group(1).length() - NEAR));
        String after = match.group(5).substring(0, Math.min(NEAR, match.group(5).length()));
        String around = (before + "0" + after)
                .replaceAll("-?(years?|old)\\b| ar$|[歳岁세]", "")
                .strip();
        boolean open = OPEN_SIGN.matcher(around).find()
                || Vocabulary.says(around, Term.OPEN_END)
                || text.matches("x\\d+\\.|x\\.\\d+");
        return first > 130 ? null : new AgeLabel(first, first, open);
    }

    private static boolean isNumberedPlace(String label) {
        return NUMBERED_NAME.matcher(label).matches()
                && !Vocabulary.says(label, Term.AGE_UNIT, Term.AGE, Term.OPEN_END, Term.FEMALE, Term.MALE)
                && Content.of(label) == null;
    }

    /** Returns whether a label with an age marks a subtotal: "15-49 together" does, but "All women 15-19" does not. */
    private static boolean isSubtotal(String label) {
        return Vocabulary.says(label, Term.TOTAL)
                && !Vocabulary.says(label, Term.OPEN_END, Term.FEMALE)
                && Content.of(label) == null;
    }

    private static @Nullable AgeLabel group(Matcher match, int first) {
        String between = match.group(3);
        boolean decimal = match.group(1).matches("-?") && between.matches("[.,]");
        boolean exclusive = between.contains("<")
                || Vocabulary.says(between + " " + match.group(5), Term.EXCLUSIVE)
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

    public boolean isYoung() {
        return first < MIDDLE;
    }

    public boolean isRead() {
        return READ.contains(first) && READ.contains(last);
    }

    /** Returns whether the group overlaps ages 20-39, at which every population has births. */
    public boolean isCentral() {
        return first < 40 && last >= 20;
    }

    /**
     * Replaces the record's generated hash, which is a multiple of 32 for every single age and so collides in hash
     * tables. Labels are looked up for every cell.
     */
    @Override
    public int hashCode() {
        return first + 256 * (last - first) + (open ? 128 : 0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AgeLabel that && first == that.first && last == that.last && open == that.open;
    }

    @Override
    public String toString() {
        return open ? first + (isYoung() ? "-" : "+") : new Range(first, last).toString();
    }
}
