package org.fertcast.demography.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes a yearly {@link History} by single age from data that lack years or ages. For complete data the result equals
 * {@link History#of}. Only the given years are read, so nothing is interpolated towards a later observation.
 */
@Internal
public final class SparseHistories {
    /** The largest number of consecutive missing years that are filled by interpolation. */
    public static final int LONGEST_GAP = 15;

    /**
     * If at least this many years were observed after the last long gap, they suffice and the gap is not interpolated.
     */
    private static final int ENOUGH_YEARS = 15;

    private SparseHistories() {}

    /**
     * Returns a population's yearly history, or null if no year in {@code years} has all its rates. If the population
     * has only TFRs, they are spread over ages by the built-in {@link ModelSchedule}.
     */
    public static @Nullable History of(Population whole, Range years, @Nullable Range ages) {
        return of(whole, years, ages, () -> AgePatterns.NONE);
    }

    /**
     * Returns a population's yearly history, or null if no year in {@code years} has all its rates. If the population
     * has only TFRs, they are spread over ages by {@code patterns}, which is not called otherwise.
     */
    public static @Nullable History of(
            Population whole, Range years, @Nullable Range ages, Supplier<AgePatterns> patterns) {
        if (whole.hasAges()) {
            return yearly(whole, years, ages);
        }
        Population seen = whole.within(years, null);
        if (seen == null) {
            return null;
        }
        AgePatterns lent = patterns.get();
        History history = yearly(withAges(seen, lent), years, ages);
        if (history == null) {
            return null;
        }
        List<Notice> notices = new ArrayList<>(history.notices());
        notices.add(0, lent.describe(seen.lastYear(), tfr(seen, seen.lastYear())));
        return new History(history.population(), history.rates(), true, notices);
    }

    /**
     * Returns the warnings that are due when a method takes interpolated years or an assumed age pattern as observed.
     */
    public static List<Notice> notices(History history) {
        List<Notice> warnings = new ArrayList<>();
        Range years = history.rates().years();
        long interpolated = years.size() - observedYears(history);
        if (4 * interpolated > years.size()) {
            warnings.add(MethodNotice.INTERPOLATED_TAKEN_AS_OBSERVED.with(interpolated, years.size()));
        }
        if (history.borrowedAges()) {
            warnings.add(MethodNotice.BORROWED_AGES_TAKEN_AS_OBSERVED.with());
        }
        return warnings;
    }

    private static Population withAges(Population seen, AgePatterns patterns) {
        Range ages = ModelSchedule.AGES;
        double[][] rates = seen.rates().years().stream()
                .mapToObj(year -> {
                    double tfr = tfr(seen, year);
                    return tfr > 0 ? Vectors.scaled(tfr, patterns.shares(year, tfr)) : Vectors.filled(ages.size(), tfr);
                })
                .toArray(double[][]::new);
        Surface surface = new Surface(seen.rates().firstYear(), AgeGroups.single(ages.first(), ages.last()), rates);
        return new Population(
                seen.code(), seen.name(), seen.definition(), LexisTable.ofRates(surface), null, List.of());
    }

    private static double tfr(Population withoutAges, int year) {
        return withoutAges.rates().get(year, 0) * withoutAges.rates().ages().width(0);
    }

    /** Returns the history extended back across the gaps that {@link History#of} stops at, by linear interpolation. */
    private static @Nullable History yearly(Population whole, Range years, @Nullable Range ages) {
        History run = History.of(whole, years, ages);
        if (run == null || observedYears(run) >= ENOUGH_YEARS) {
            return run;
        }
        Surface observed = run.population().rates();
        int last = run.rates().lastYear();
        int first = run.rates().firstYear();
        for (int year = first - 1; year >= observed.firstYear() && first - year <= LONGEST_GAP + 1; year--) {
            first = observed.isComplete(year) ? year : first;
        }
        if (first == run.rates().firstYear()) {
            return run;
        }
        Range span = new Range(first, last);
        // The notices about the data are taken from a history of the last year alone. It has no gaps, so it gives no
        // notice about the gaps that are filled here.
        List<Notice> notices = new ArrayList<>(Objects.requireNonNull(History.of(whole, new Range(last, last), ages))
                .notices());
        notices.add(DataNotice.YEARS_INTERPOLATED.with(
                span.stream().filter(observed::isComplete).count(), span));
        if (first > observed.firstYear()) {
            notices.add(DataNotice.EARLY_YEARS_LEFT_OUT.with(first));
        }
        return new History(run.population(), interpolated(observed.select(span)), false, notices);
    }

    /** Fills the missing rates at each age by linear interpolation. The first and last years must be complete. */
    private static Surface interpolated(Surface observed) {
        double[][] rates = observed.toArray();
        for (int x = 0; x < rates[0].length; x++) {
            int before = 0;
            for (int t = 1; t < rates.length; t++) {
                if (!Double.isNaN(rates[t][x])) {
                    double step = (rates[t][x] - rates[before][x]) / (t - before);
                    for (int gap = before + 1; gap < t; gap++) {
                        rates[gap][x] = rates[before][x] + step * (gap - before);
                    }
                    before = t;
                }
            }
        }
        return new Surface(observed.firstYear(), observed.ages(), rates);
    }

    private static long observedYears(History history) {
        return history.rates().years().stream().filter(history::isObserved).count();
    }
}
