package org.fertcast.demography.data;

import java.time.YearMonth;
import java.util.Locale;

/**
 * An observed TFR or count of births for a year or a month, not broken down by age.
 *
 * @param month 1 to 12, or {@link #WHOLE_YEAR}
 * @param area a number that changes when the population's territory does; counts of different areas cannot be compared
 */
public record Total(int year, int month, Kind kind, double value, int area) {
    public static final int WHOLE_YEAR = 0;

    /** The quantity that an observed total measures: the TFR or the number of births. */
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

    /**
     * Creates an observed TFR or count of births for a population whose territory has never changed. Its {@code area},
     * which numbers the successive territories, is 1.
     */
    public Total(int year, int month, Kind kind, double value) {
        this(year, month, kind, value, 1);
    }

    /** Returns the last month that this total covers, which is December for a yearly total. */
    public YearMonth end() {
        return YearMonth.of(year, month == WHOLE_YEAR ? 12 : month);
    }
}
