package org.fertcast.demography.conditions;

import java.time.YearMonth;
import org.fertcast.demography.core.BadInputException;

/**
 * The number of months after the end of its origin year for which a forecast may see observed total births or TFRs, and
 * the data of other populations.
 */
public record Evidence(int months) {
    /**
     * The most months after its origin from which a forecast may see data. It stands for "all". No forecast is longer
     * than these 100 years.
     */
    private static final int LONGEST = 1200;

    public static final Evidence NONE = new Evidence(0);
    public static final Evidence ALL = new Evidence(LONGEST);

    public Evidence {
        if (months < 0) {
            throw new BadInputException("The months of evidence cannot be negative, as " + months + " is.");
        }
        months = Math.min(months, LONGEST);
    }

    /** Parses how many months of data after its origin a forecast may see: a number, or {@code all} for no limit. */
    public static Evidence parse(String text) {
        if (!text.strip().matches("all|\\d{1,6}")) {
            throw new BadInputException("Evidence must be a number of months or 'all', not '" + text + "'.");
        }
        return text.strip().equals("all") ? ALL : new Evidence(Integer.parseInt(text.strip()));
    }

    /** The last month whose data a forecast from this origin year may use. */
    public YearMonth end(int origin) {
        return YearMonth.of(origin, 12).plusMonths(months);
    }

    @Override
    public String toString() {
        return months == LONGEST ? "all" : Integer.toString(months);
    }
}
