package org.fertcast.demography.data;

import java.time.YearMonth;
import java.util.Locale;

/**
 * A TFR or a count of births for a year or a month, with no ages.
 *
 * @param month 1 to 12, or {@link #WHOLE_YEAR}
 * @param area numbers the territory; counts of different areas cannot be compared
 */
public record Total(int year, int month, Kind kind, double value, int area) {
    public static final int WHOLE_YEAR = 0;

    /** What a total counts. */
    public enum Kind {
        TFR,
        BIRTHS;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Total {
        if (month < WHOLE_YEAR || month > 12 || !(value >= 0) || Double.isInfinite(value)) {
            throw new IllegalArgumentException("No total can be " + value + " in month " + month + " of " + year);
        }
    }

    /** A total of a territory that has not changed. */
    public Total(int year, int month, Kind kind, double value) {
        this(year, month, kind, value, 1);
    }

    /** The last month that it covers. */
    public YearMonth end() {
        return YearMonth.of(year, month == WHOLE_YEAR ? 12 : month);
    }
}
