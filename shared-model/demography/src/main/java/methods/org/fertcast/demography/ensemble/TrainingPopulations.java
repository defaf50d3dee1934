package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;

/** Chooses the years and populations that the ensemble learns from, and says which they were. */
final class TrainingPopulations {
    /**
     * The first year to learn from, since the years of the Second World War are unlike all others. Starting here gives
     * the filter that estimates the rates' trends enough years of data by 1950.
     */
    private static final int FIRST_YEAR = 1946;

    private static final int MOST_YEARS = 70;
    private static final int LEAST_YEARS = 20;

    /** The most populations that are listed by name in the note that tells the user what the method learnt from. */
    private static final int MOST_NAMED = 60;

    private TrainingPopulations() {}

    static Range years(int origin) {
        return new Range(Math.max(origin - MOST_YEARS, Math.min(FIRST_YEAR, origin - LEAST_YEARS)), origin);
    }

    /**
     * Returns a history's years from its first observation in or after {@code from}, which must not be after its end.
     */
    static Range span(History history, int from) {
        int first = Math.max(from, history.rates().firstYear());
        while (!history.isObserved(first)) {
            first++;
        }
        return new Range(first, history.rates().lastYear());
    }

    /**
     * Returns the populations' series of rates that are long enough to learn from, sorted by code, with overlapping
     * populations (a country and its regions) counted once.
     */
    static List<History> of(Pool pool) {
        int from = years(pool.origin()).first();
        return pool.countedOnce().stream()
                .filter(history -> history.rates().lastYear() >= from)
                .filter(history -> span(history, from).size() >= FilteredYear.SETTLED)
                .sorted(Comparator.comparing(History::code))
                .toList();
    }

    /** Picks at most {@code most} histories, spread evenly over the levels of fertility and preferring long series. */
    static List<History> sample(List<History> histories, int most, int from) {
        if (histories.size() <= most) {
            return histories;
        }
        int[] lengths = histories.stream()
                .mapToInt(history -> -span(history, from).size())
                .sorted()
                .toArray();
        int shortest = Math.min(-lengths[most - 1], 2 * Horizon.LAST.years());
        List<History> sorted = histories.stream()
                .filter(history -> span(history, from).size() >= shortest)
                .sorted(Comparator.comparingDouble(TrainingPopulations::lastTotal))
                .toList();
        return IntStream.range(0, most)
                .mapToObj(i -> sorted.get((2 * i + 1) * sorted.size() / (2 * most)))
                .toList();
    }

    /** Makes the note that tells the user which populations and years the default forecasting method learnt from. */
    static Notice describe(List<History> histories, int from) {
        List<Range> spans =
                histories.stream().map(history -> span(history, from)).toList();
        if (spans.stream().allMatch(span -> span.size() == FilteredYear.SETTLED)) {
            return MethodNotice.NOTHING_LEARNT.with(FilteredYear.SETTLED);
        }
        Range years = new Range(
                spans.stream().mapToInt(Range::first).min().orElseThrow(),
                spans.stream().mapToInt(Range::last).max().orElseThrow());
        if (histories.size() == 1) {
            return MethodNotice.LEARNT_FROM_ONE.with(histories.get(0).code(), years);
        }
        return histories.size() > MOST_NAMED
                ? MethodNotice.LEARNT_FROM_LARGE_POOL.with(histories.size(), years)
                : MethodNotice.LEARNT_FROM_POOL.with(
                        histories.size(),
                        years,
                        histories.stream().map(History::code).collect(Collectors.joining(", ")));
    }

    private static double lastTotal(History history) {
        return Arrays.stream(history.rates().row(history.rates().lastYear())).sum();
    }
}
