package org.fertcast.demography.read.cells;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.demography.read.labels.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the code page of text that is not UTF-8. A table has too few words for statistical detection alone. So code
 * pages are ranked by how many known vocabulary words they decode, then by how few unlikely characters they give, and
 * only then by the confidence of the ICU library's detector.
 */
final class CodePages {

    private static final List<String> LATIN =
            List.of("windows-1252", "windows-1250", "ISO-8859-2", "windows-1254", "windows-1257");

    /** The code pages of non-Latin scripts, each paired with ICU's name for it or for the encoding that it extends. */
    private static final List<List<String>> OTHERS = List.of(
            List.of("windows-1251", "windows-1251"),
            List.of("x-windows-949", "EUC-KR"),
            List.of("windows-31j", "Shift_JIS"),
            List.of("GB18030", "GB18030"),
            List.of("x-windows-950", "Big5"),
            List.of("EUC-JP", "EUC-JP"),
            List.of("KOI8-R", "KOI8-R"),
            List.of("windows-1253", "ISO-8859-7"),
            List.of("IBM866", "IBM866"));

    /**
     * Matches signs of a wrong code page: a symbol or rare letter inside a word, half-width kana, private-use
     * characters, or a non-ASCII capital after a small letter.
     */
    private static final Pattern UNLIKELY = Pattern.compile(
            "\\p{L}[¡-©«-¯±¶-¹¼-¿³×÷]\\p{L}|[£¥¯]\\p{Ll}|[\\x80-\\x9f\\uff61-\\uff9f\\ue000-\\uf8ff\\u2500-\\u25ff]"
                    + "|[\\p{Ll}&&\\P{ASCII}][\\p{Lu}&&\\P{ASCII}]");

    private static final int MOST_WORDS = 400;

    private CodePages() {}

    /**
     * Guesses the code page from a file's first bytes. Returns null for UTF-8 and windows-1252, which the default
     * decoding handles, even when they are mixed.
     */
    static @Nullable Charset of(byte[] start) {
        String utf8 = new String(start, StandardCharsets.UTF_8);
        long bad = utf8.chars().filter(c -> c == 0xfffd).count();
        if (bad == 0 || utf8.chars().filter(c -> c > 0x7f).count() > 3 * bad || isCutUtf8(utf8, bad)) {
            return null;
        }
        String cells = Pattern.compile("[\\r\\n\\t,;\"]")
                .splitAsStream(new String(start, StandardCharsets.ISO_8859_1))
                .filter(cell -> cell.chars().anyMatch(c -> c > 0x7f))
                .distinct()
                .limit(MOST_WORDS)
                .collect(Collectors.joining("\n"));
        byte[] sample = cells.getBytes(StandardCharsets.ISO_8859_1);
        // In Latin scripts most accented letters stand beside ASCII letters, so runs of high bytes suggest another
        // script.
        long high = cells.chars().filter(c -> c > 0x7f).count();
        long paired = Pattern.compile(
                        "[\\x80-\\xff]{3,}|(?<![A-Za-z])(?:[\\x81-\\x9f][\\x40-\\xfc]){2,}|(?<=\\d ?)[\\x80-\\xff]{2}")
                .matcher(cells)
                .results()
                .mapToLong(run -> run.group().length())
                .sum();
        Map<String, Integer> confidence = paired * 2 > high ? confidence(sample) : Map.of();
        Map<String, Double> scores = new LinkedHashMap<>();
        LATIN.forEach(name -> scores.put(name, score(sample, name) - (paired * 2 > high ? 1 : 0)));
        if (paired * 2 > high) {
            OTHERS.forEach(names -> scores.put(
                    names.get(0), score(sample, names.get(0)) + confidence.getOrDefault(names.get(1), 0) / 101.0));
        }
        String best =
                Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
        return best.equals(LATIN.get(0)) ? null : Charset.forName(best);
    }

    private static boolean isCutUtf8(String text, long bad) {
        return bad == 1 && text.endsWith("\ufffd");
    }

    private static double score(byte[] sample, String name) {
        if (!Charset.isSupported(name)) {
            return Double.NEGATIVE_INFINITY;
        }
        String text = new String(sample, Charset.forName(name));
        // The decoded text scores for each known word, such as a column header, that it contains. Accents are ignored,
        // so a garbled word can still match. It then matches in every code page, and so favours none.
        long terms = text.lines()
                .flatMap(cell -> Vocabulary.terms(cell).stream())
                .distinct()
                .count();
        long faults = text.chars().filter(c -> c == 0xfffd).count();
        return 3.0 * terms
                - 5.0 * faults
                - 2.0 * UNLIKELY.matcher(text).results().count();
    }

    private static Map<String, Integer> confidence(byte[] sample) {
        // The sample is repeated because ICU's detector gives no result on fewer than about ten characters.
        ByteArrayOutputStream repeated = new ByteArrayOutputStream();
        while (repeated.size() < 1000) {
            repeated.writeBytes(sample);
            repeated.write(' ');
        }
        return Arrays.stream(
                        new CharsetDetector().setText(repeated.toByteArray()).detectAll())
                .collect(Collectors.toMap(CharsetMatch::getName, CharsetMatch::getConfidence, Math::max));
    }
}
