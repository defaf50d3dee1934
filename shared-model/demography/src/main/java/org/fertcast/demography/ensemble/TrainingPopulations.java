package org.fertcast.demography.ensemble;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Pool;

/** Chooses the years and populations that the ensemble learns from, and says which they were. */
final class TrainingPopulations {
    /** War years teach nothing about others. From this year on, the first settled state is that of 1950. */
    private static final int FIRST_YEAR = 1946;

    private static final int MOST_YEARS = 70;
    private static final int LEAST_YEARS = 20;

    /** More add time and memory, and no accuracy: populations share their history. */
    private static final int MOST_POPULATIONS = 60;

    private TrainingPopulations() {}

    static Range years(int origin) {
        return new Range(Math.max(origin - MOST_YEARS, Math.min(FIRST_YEAR, origin - LEAST_YEARS)), origin);
    }

    /** The longest series, with overlapping populations counted once. */
    static List<FilteredSeries> of(Pool pool) {
        int from = years(pool.origin()).first();
        ToIntFunction<History> length = history ->
                history.rates().lastYear() - Math.max(from, history.rates().firstYear()) + 1;
        return pool.countedOnce().stream()
                .filter(history -> length.applyAsInt(history) >= FilteredYear.SETTLED)
                .sorted(Comparator.comparingInt(length).reversed().thenComparing(History::code))
                .limit(MOST_POPULATIONS)
                .map(history -> FilteredSeries.of(history, from))
                .toList();
    }

    /** A sentence for the user. */
    static String describe(List<FilteredSeries> populations) {
        if (populations.stream().allMatch(filtered -> filtered.states().size() == FilteredYear.SETTLED)) {
            return "No population has more than " + FilteredYear.SETTLED
                    + " years of data, so nothing was learnt: the forecast is a damped trend.";
        }
        Range years = new Range(
                populations.stream().mapToInt(FilteredSeries::firstYear).min().orElseThrow(),
                populations.stream()
                        .mapToInt(filtered -> filtered.last().year())
                        .max()
                        .orElseThrow());
        if (populations.size() == 1) {
            return "Learnt from " + populations.get(0).code() + " alone, " + years
                    + ". Borrowing other populations usually gives a better forecast.";
        }
        return "Learnt from " + populations.size() + " populations, " + years + ": "
                + populations.stream().map(FilteredSeries::code).sorted().collect(Collectors.joining(", ")) + ".";
    }
}
