package org.fertcast.demography.read.mapping;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * The text of the lines above a table's header.
 *
 * @param date the date on HFD's "Last modified" line; null if there is none
 */
public record Title(String text, @Nullable LocalDate date) {
    private static final Pattern MODIFIED = Pattern.compile("(?is)\\W{0,4}last\\W{1,3}modified\\W*(.*)");
    private static final Pattern ISO = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?!\\d)");
    private static final Pattern DAY_FIRST = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})(?!\\d)");

    /**
     * Builds the title from the lines above a header. A "Last modified" line is parsed only if {@code hfd} is true,
     * since only HFD's dates are sure to have the day first. Otherwise that line stays part of the text.
     */
    public static Title of(List<Line> lines, String file, boolean hfd) {
        StringBuilder title = new StringBuilder();
        LocalDate date = null;
        for (Line line : lines) {
            Matcher modified = MODIFIED.matcher(line.text());
            if (hfd && modified.matches()) {
                date = date(modified.group(1), file + ", line " + line.number());
            } else if (title.length() < 2000) {
                title.append(line.text()).append(' ');
            }
        }
        return new Title(title.substring(0, Math.min(title.length(), 2000)).strip(), date);
    }

    /** The one year that the lines name, apart from dates of sources and updates. Null if there is none, or several. */
    public static @Nullable Integer year(List<String> lines) {
        List<Integer> years = lines.stream()
                .filter(line -> !Vocabulary.says(line, Term.OTHER_YEAR) && !line.contains("©"))
                .flatMap(line -> TimeLabel.years(line).stream())
                .distinct()
                .toList();
        return years.size() == 1 ? years.get(0) : null;
    }

    public static boolean isDateLine(Line line) {
        return MODIFIED.matcher(line.text()).matches();
    }

    private static LocalDate date(String text, String where) {
        Matcher iso = ISO.matcher(text);
        Matcher dayFirst = DAY_FIRST.matcher(text);
        String refusal = where + ": " + Words.quoted(text) + " is not a date as dd/mm/yyyy or yyyy-mm-dd.";
        try {
            if (text.matches("\\d{5}")) {
                // A spreadsheet has turned the date into its serial number, the count of days since 30 December 1899.
                return LocalDate.of(1899, 12, 30).plusDays(Integer.parseInt(text));
            }
            if (iso.lookingAt()) {
                return LocalDate.of(number(iso, 1), number(iso, 2), number(iso, 3));
            }
            if (dayFirst.lookingAt()) {
                return LocalDate.of(number(dayFirst, 3), number(dayFirst, 2), number(dayFirst, 1));
            }
        } catch (DateTimeException e) {
            throw new BadInputException(refusal, e);
        }
        throw new BadInputException(refusal);
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
