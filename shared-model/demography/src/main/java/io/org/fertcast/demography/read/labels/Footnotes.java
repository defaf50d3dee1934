package org.fertcast.demography.read.labels;

import java.util.regex.Pattern;

/**
 * Removes the mark of a footnote from the end of a label. A raised number becomes an ordinary one when a table is saved
 * as text, so the caller must judge whether the label makes more sense without it.
 */
public final class Footnotes {

    private static final String NUMBERS = "[1-9]\\d?(?:, ?[1-9]\\d?){0,5}";

    private static final Pattern AFTER_AGE = Pattern.compile("(?:(?<=\\d\\d|\\p{L}|\\+)\\s+" + NUMBERS + "[/)]?"
            + "|(?<=\\p{L}|\\+)" + NUMBERS + "|(?<=\\D\\d\\d)[1-9]|\\s?\\\\\\d\\\\?)$");

    private static final Pattern AFTER_NAME = Pattern.compile("(?:(?<=\\p{Ll}{2}|\\p{L}\\))" + NUMBERS + "\\)?"
            + "|\\s?\\(\\d\\)|\\s\\d[)/]|\\s?\\[(?:note )?\\d\\d?]|\\s?[*†¹²³⁴⁵⁶⁷⁸⁹⁰⁾]+)$");

    private Footnotes() {}

    /** Returns "Under 20" for "Under 20 1" and "Under 201". */
    static String offAge(String label) {
        return AFTER_AGE.matcher(label).replaceFirst("");
    }

    /** Returns "Northam" for "Northam12" and "Northam (1)", but leaves "District 12" and "NL12" as they are. */
    public static String offName(String label) {
        return AFTER_NAME.matcher(label).replaceFirst("");
    }
}
