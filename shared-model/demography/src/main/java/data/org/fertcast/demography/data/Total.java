package org.fertcast.demography.data;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Locale;

/**
 * An observed TFR or count of births for a year or a month, not broken down by age.
 *
 * @param month 1 to 12, or {@link #WHOLE_YEAR}
 * @param area a number that changes when the population's territory does; counts of different areas cannot be compared
 * @param decimals the number of decimals with which a TFR was printed, if it ended in a zero that {@code value} cannot
 *     show, as 1.500 does; otherwise 0
 * @param summed whether the births were summed from the population's own table by age, in a year that has no rates
 */
public record Total(int year, int month, Kind kind, double value, int area, int decimals, boolean summed) {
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
        decimals = decimals > 0 && decimals > decimalsOf(value) ? decimals : 0;
    }

    /** Creates a TFR or count of births that was given as a total, and whose trailing zeros are unknown. */
    public Total(int year, int month, Kind kind, double value, int area) {
        this(year, month, kind, value, area, 0, false);
    }

    /**
     * Creates an observed TFR or count of births for a population whose territory has never changed. Its {@code area},
     * which numbers the successive territories, is 1.
     */
    public Total(int year, int month, Kind kind, double value) {
        this(year, month, kind, value, 1);
    }

    /** Returns a year's births as summed from a table by age. */
    public static Total summedOverAges(int year, double births) {
        return new Total(year, WHOLE_YEAR, Kind.BIRTHS, births, 1, 0, true);
    }

    /** Returns the same total as one of another territory. */
    public Total inArea(int other) {
        return new Total(year, month, kind, value, other, decimals, summed);
    }

    /** Returns the number of decimals that the value is known to have been printed with. It may have had more zeros. */
    public int knownDecimals() {
        return Math.max(decimals, decimalsOf(value));
    }

    private static int decimalsOf(double value) {
        return Math.max(0, BigDecimal.valueOf(value).stripTrailingZeros().scale());
    }

    /** Returns the last month that this total covers, which is December for a yearly total. */
    public YearMonth end() {
        return YearMonth.of(year, month == WHOLE_YEAR ? 12 : month);
    }
}
