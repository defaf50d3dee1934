package org.fertcast.demography.update;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.notice.Notices;

/** Words the dates and amounts in the review of an update. */
final class Phrases {
    private static final int MOST_LISTED = 5;

    private Phrases() {}

    /** Returns "September 2025", or "2025" for a yearly total. */
    static String period(Total total) {
        return total.month() == Total.WHOLE_YEAR
                ? Integer.toString(total.year())
                : Month.of(total.month()).getDisplayName(TextStyle.FULL, Locale.ENGLISH) + " " + total.year();
    }

    /** Returns "288 births" or "a TFR of 1.72". */
    static String amount(Total.Kind kind, double value) {
        return kind == Total.Kind.TFR ? "a TFR of " + number(kind, value) : number(kind, value) + " births";
    }

    static String number(Total.Kind kind, double value) {
        return Notices.grouped(value, kind == Total.Kind.TFR ? 2 : 0);
    }

    /** Returns ascending years with their runs joined, as in "2000-2010, 2014". */
    static String years(List<Integer> years) {
        return listed(Range.runs(years).stream().map(Range::toString).toList());
    }

    static String listed(List<String> items) {
        return items.size() <= MOST_LISTED
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, MOST_LISTED - 1)) + " and " + (items.size() - MOST_LISTED + 1)
                        + " more";
    }

    static String ages(Population population) {
        AgeGroups ages = population.rates().ages();
        return ages.range()
                + (ages.isSingle() ? "" : " in " + ages.count() + (ages.count() == 1 ? " group" : " groups"));
    }
}
