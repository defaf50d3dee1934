package org.fertcast.demography.read.labels;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the date of a table's last update, as JSON-stat, PC-Axis and Eurostat write it. */
public final class StatedDate {
    private static final int FIRST_YEAR = 1990;
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile("(?<y>\\d{4})-?(?<m>\\d\\d)-?(?<d>\\d\\d)"),
            Pattern.compile("(?<d>\\d\\d?)[/.](?<m>\\d\\d?)[/.](?<y>\\d{4}|\\d\\d)(?!\\d)"));

    private StatedDate() {}

    /**
     * Returns the date that the text starts with, or null. A placeholder such as 9999-12-31 is no date, and nor is one
     * that is over a year ahead, since no later update could replace its table.
     */
    public static @Nullable LocalDate of(String text) {
        for (Pattern form : FORMS) {
            Matcher parts = form.matcher(text.strip());
            if (parts.lookingAt()) {
                try {
                    LocalDate date = LocalDate.of(
                            Integer.parseInt(parts.group("y"))
                                    + (parts.group("y").length() == 2 ? 2000 : 0),
                            Integer.parseInt(parts.group("m")),
                            Integer.parseInt(parts.group("d")));
                    return date.getYear() < FIRST_YEAR
                                    || date.isAfter(
                                            LocalDate.now(ZoneOffset.UTC).plusYears(1))
                            ? null
                            : date;
                } catch (DateTimeException noSuchDay) {
                    return null;
                }
            }
        }
        return null;
    }

    public static @Nullable LocalDate later(@Nullable LocalDate one, @Nullable LocalDate other) {
        return one == null || (other != null && other.isAfter(one)) ? other : one;
    }
}
