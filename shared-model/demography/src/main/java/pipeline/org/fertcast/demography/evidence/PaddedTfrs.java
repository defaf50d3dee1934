package org.fertcast.demography.evidence;

import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;

/**
 * Finds TFRs that were rounded and then filled up with zeros, as 1.900, 1.800, 1.800 and 1.700 are in a column of fixed
 * width. Such zeros say nothing about precision.
 */
final class PaddedTfrs {
    /** The number of successive yearly TFRs that must end in a zero. By chance, about one run in 10,000 does. */
    private static final int SHORTEST_RUN = 4;

    private PaddedTfrs() {}

    /** Returns the totals without the trailing zeros of each run of TFRs that all have some. */
    static TotalSeries stripped(TotalSeries totals) {
        List<Total> stripped = new ArrayList<>();
        List<Total> run = new ArrayList<>();
        for (Total total : totals.totals()) {
            if (total.kind() != Total.Kind.TFR || total.month() != Total.WHOLE_YEAR) {
                continue;
            }
            if (PrintedTfr.endsInZero(total)) {
                run.add(new Total(total.year(), total.month(), total.kind(), total.value(), total.area()));
            } else {
                end(run, stripped);
            }
        }
        end(run, stripped);
        return stripped.isEmpty() ? totals : totals.overlaidWith(new TotalSeries(stripped));
    }

    private static void end(List<Total> run, List<Total> stripped) {
        if (run.size() >= SHORTEST_RUN) {
            stripped.addAll(run);
        }
        run.clear();
    }
}
