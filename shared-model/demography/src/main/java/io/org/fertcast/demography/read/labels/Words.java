package org.fertcast.demography.read.labels;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.PopulationNames;

/** Normalises text from the user's files, for comparison and for quoting in messages. */
public final class Words {
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final Pattern EXPONENT = Pattern.compile("[1-9](?:[.,]\\d{1,20})?[eE]\\+0{0,2}[1-3]");
    private static final int LISTED = 6;

    private Words() {}

    /** Returns the text in lower case, with accents removed. */
    public static String folded(String text) {
        String bare =
                MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
        // Recompose the text, because decomposing it has also split Korean syllables into letters.
        return Normalizer.normalize(bare, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** Rewrites a number such as 1.5E+01, the form that NumPy and Fortran write, as 15. Other text is unchanged. */
    static String withoutExponent(String text) {
        return EXPONENT.matcher(text).matches()
                ? new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString()
                : text;
    }

    /** Returns the text in lower case without accents or punctuation, and with one blank between words. */
    public static String plain(String text) {
        return SEPARATORS.matcher(folded(text)).replaceAll(" ").strip();
    }

    /** Strips blanks of any kind from both ends of the text, and converts full-width characters to ASCII. */
    public static String trimmed(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return narrowed(text.substring(from, to));
    }

    /** Converts the full-width forms of ASCII characters, which East Asian keyboards type, to plain ASCII. */
    private static String narrowed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0xff01 && text.charAt(i) <= 0xff5e) {
                return Normalizer.normalize(text, Normalizer.Form.NFKC);
            }
        }
        return text;
    }

    public static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
    }

    /**
     * Makes a population's code from a cell. Commas are removed, since they separate codes in options, and the codes of
     * HFD and of simulated populations are put in capitals.
     */
    public static String code(String cell) {
        // Remove the apostrophe that Fertcast's exports put before text that a spreadsheet would take for a formula.
        String code = printable(cell)
                .replaceFirst("^'(?=[=+@-])", "")
                .replaceAll("[,\\s\\p{Z}]+", " ")
                .strip();
        String capitals = code.toUpperCase(Locale.ROOT);
        return PopulationNames.isKnown(capitals) || capitals.startsWith(PopulationNames.SIMULATED) ? capitals : code;
    }

    public static String printable(String text) {
        return Normalizer.normalize(shortened(text, 400), Normalizer.Form.NFC);
    }

    public static String quoted(String text) {
        return "'" + shortened(text, 60) + "'";
    }

    /** Lists the first few items for a message, followed by the number of items left out. */
    public static String listed(Collection<String> items) {
        return listed(items, LISTED);
    }

    public static String listed(Collection<String> items, int most) {
        String first = items.stream().limit(most).collect(Collectors.joining(", "));
        return items.size() > most ? first + " and " + (items.size() - most) + " more" : first;
    }

    /** Lists the first few items for a message, each in quotes, followed by the number of items left out. */
    public static String allQuoted(Collection<String> items) {
        return listed(items.stream().map(Words::quoted).toList());
    }

    /** Formats ascending numbers with consecutive numbers joined into ranges, as in "1981-1989, 1991". */
    public static String runs(List<Integer> numbers) {
        return listed(Range.runs(numbers).stream().map(Range::toString).toList());
    }

    private static String shortened(String text, int length) {
        return CONTROLS.matcher(text.length() > length ? text.substring(0, length) + "..." : text)
                .replaceAll(" ");
    }
}
