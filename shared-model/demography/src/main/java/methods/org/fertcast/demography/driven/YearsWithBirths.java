package org.fertcast.demography.driven;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;

/** A year without births has no age pattern, so methods that follow the pattern start after the last such year. */
final class YearsWithBirths {
    private YearsWithBirths() {}

    /**
     * Returns the rates {@code [year][age]} after the last year without births. Throws {@link SkippedException} if the
     * method needs more years.
     */
    static double[][] of(Training training, Method method) {
        double[][] rates = training.rates().toArray();
        int first = rates.length;
        while (first > 0 && Arrays.stream(rates[first - 1]).anyMatch(rate -> rate > 0)) {
            first--;
        }
        int needed = method.yearsNeeded(training.settings());
        if (rates.length - first < needed) {
            throw new SkippedException(method.id() + " needs " + needed + " years with births up to the origin; "
                    + training.history().code() + " has " + (rates.length - first) + ".");
        }
        return Arrays.copyOfRange(rates, first, rates.length);
    }

    static List<Notice> notices(Training training, double[][] kept) {
        int lastEmpty = training.origin() - kept.length;
        return lastEmpty < training.rates().firstYear()
                ? List.of()
                : List.of(MethodNotice.YEARS_WITHOUT_BIRTHS_LEFT_OUT.with(lastEmpty));
    }
}
