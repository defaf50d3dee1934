package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;

/** Finds the latest months of a series whose births have not all been registered yet. */
final class IncompleteMonths {
    private static final int MOST = 4;

    /**
     * A month's births are suspected of being incompletely registered if their log growth on the same month a year
     * before is below that of a typical recent month by this much, and also by {@link #DEVIATIONS} standard deviations.
     */
    private static final double LEAST_FALL = 0.08;

    private static final double DEVIATIONS = 3;

    /**
     * The newest month counts as incompletely registered only if the drop in its year-on-year growth of births exceeds
     * this multiple of the threshold that applies to the months before it. The test is stricter because large real
     * drops do occur, and must not be discarded.
     */
    private static final double LAST = 1.6;

    private IncompleteMonths() {}

    /**
     * Returns the totals without the incompletely registered last months, and without a yearly total that includes
     * them. A notice goes to {@code warnings} if any month is dropped.
     */
    static TotalSeries dropped(TotalSeries totals, int origin, Consumer<Notice> warnings) {
        Optional<Total> newest = totals.totals().stream()
                .filter(total -> total.month() != Total.WHOLE_YEAR && total.year() > origin)
                .max(Comparator.comparing(Total::end).thenComparing(Total::kind));
        // No month is dropped as incompletely registered if there are no months after the origin, or if a yearly total
        // is newer than the months.
        if (newest.isEmpty() || !totals.end().equals(newest.map(Total::end))) {
            return totals;
        }
        YearMonth last = newest.get().end();
        MonthlyGrowth growth = new MonthlyGrowth(totals, newest.get().kind(), last.minusMonths(MOST));
        double[] before = IntStream.range(1, MOST + 8)
                .mapToDouble(back -> growth.at(last.minusMonths(back)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double usual = before.length < 2 * MOST ? 0 : before[before.length / 2];
        double fall = Math.max(LEAST_FALL, DEVIATIONS * growth.deviation());
        int count = 0;
        while (count <= MOST && growth.at(last.minusMonths(count)) < usual - fall * (count == 0 ? LAST : 1)) {
            count++;
        }
        // A fall that has lasted more than MOST months is real, and is not late registration.
        if (count == 0 || count > MOST) {
            return totals;
        }
        YearMonth kept = last.minusMonths(count);
        warnings.accept(ForecastNotice.TOTALS_INCOMPLETE.with(
                kept, last, Math.round(-100 * StrictMath.expm1(growth.at(last)))));
        return totals.through(kept);
    }
}
