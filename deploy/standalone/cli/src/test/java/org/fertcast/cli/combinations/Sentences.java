package org.fertcast.cli.combinations;

import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.Forecast;

/** Holds all the product's wording that these tests match, so that rewording a message changes only this class. */
final class Sentences {
    static final String ADD_UP = "add up to the whole's";
    static final String DO_NOT_ADD_UP = "do not add up";
    static final String UNDER_OWN_TARGETS = "no longer adds up";
    static final String SHARE_OF_WOMEN = "Its share of";
    static final String WOMEN_UNUSED = "The given women were not used";
    static final String TOTALS = "(?i)totals|births (of|in|for|through) |month";
    static final String REGIONS = "(?i)region|whole|parts|hierarchy";
    static final String RESCALED = "The paths were rescaled";
    static final String INCOMPLETE = "looks incomplete";
    static final String BREAK = "break in the series";

    /** The phrases that identify a warning in any output, even where the words around them differ. */
    static final List<String> WARNINGS = List.of(INCOMPLETE, BREAK, WOMEN_UNUSED, DO_NOT_ADD_UP);

    /** Matches the phrases in notes that hold values which differ from place to place. */
    private static final Pattern ARGUMENTS =
            Pattern.compile("tends to \\d\\.\\d+|one of the \\d+ parts of \\w+|through \\d{4}-\\d\\d");

    private Sentences() {}

    /** Returns the text of a forecast's warning, or an empty string if the forecast has no warning. */
    static String warning(Forecast forecast) {
        return Objects.requireNonNullElse(forecast.provenance().warning(), "");
    }

    static String notes(Forecast forecast) {
        return String.join(" ", forecast.provenance().notes());
    }

    static String notesAndWarning(Forecast forecast) {
        return notes(forecast) + " " + warning(forecast);
    }

    /**
     * Splits a warning into sentences, and removes the prefixes that name the enclosing region from which a sentence
     * was inherited.
     */
    static List<String> split(String warning) {
        return Pattern.compile("(?<=\\.) (?=[A-Z])")
                .splitAsStream(warning.replaceAll("Of its whole, \\w+: ", ""))
                .filter(sentence -> !sentence.isBlank())
                .toList();
    }

    static List<String> phrasesWithArguments(Forecast forecast) {
        return ARGUMENTS
                .matcher(notes(forecast))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    static boolean mentions(String text, String regex) {
        return Pattern.compile(regex).matcher(text).find();
    }

    /** Whether a warning on standard error matches all the regular expressions. */
    static boolean warns(Printed printed, String... regexes) {
        return hasLine(printed, "Warning", regexes);
    }

    /** Whether a note or a warning on standard error matches all the regular expressions. */
    static boolean says(Printed printed, String... regexes) {
        return hasLine(printed, "Warning", regexes) || hasLine(printed, "Note", regexes);
    }

    static boolean skips(Printed printed, String place) {
        return hasLine(printed, "Skipped", place);
    }

    /**
     * Returns whether a printed note or warning says where a forecast was cut short, by naming either the first year
     * that is missing from the output or the year before it.
     */
    static boolean namesMissing(Printed printed, int firstMissing) {
        return says(printed, "\\b(" + (firstMissing - 1) + "|" + firstMissing + ")\\b");
    }

    /** The cells of the first row in a report's tables whose first cell is the year or the place. */
    static List<String> reportRow(String html, Object first) {
        Matcher row = Pattern.compile(
                        "<tr><td>" + first + "(, (from totals|known in part))?</td>(.*?)</tr>", Pattern.DOTALL)
                .matcher(html);
        return row.find()
                ? Pattern.compile("<td>(.*?)</td>")
                        .matcher(row.group(3))
                        .results()
                        .map(cell -> cell.group(1))
                        .toList()
                : List.of();
    }

    private static boolean hasLine(Printed printed, String kind, String... regexes) {
        return printed.err()
                .lines()
                .anyMatch(line -> line.startsWith(kind) && Stream.of(regexes).allMatch(regex -> mentions(line, regex)));
    }
}
