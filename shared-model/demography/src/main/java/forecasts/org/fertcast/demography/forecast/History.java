package org.fertcast.demography.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.jspecify.annotations.Nullable;

/**
 * One population as a method may see it: by single ages, within the chosen ages and years, and with nothing after the
 * origin.
 *
 * @param population the observations, which can have missing cells
 * @param rates the last unbroken run of complete years, after gaps of up to {@link #LONGEST_GAP} years at an age are
 *     filled by linear interpolation. The years before a longer gap are left out.
 * @param notes sentences that say what was split, filled in or left out
 * @param borrowedAges whether only total fertility was observed, and the rates by age come from elsewhere
 * @param notices the same notes, as codes with arguments
 */
public record History(
        Population population, Surface rates, List<String> notes, boolean borrowedAges, List<Notice> notices) {
    public static final int LONGEST_GAP = 2;

    public History {
        notes = List.copyOf(notes);
        notices = List.copyOf(notices);
    }

    /**
     * Makes a population's past data for fitting, with coded messages (notices) that tell the user how the data were
     * prepared. The plain-text notes are the sentences of those messages.
     */
    public History(Population population, Surface rates, boolean borrowedAges, List<Notice> notices) {
        this(population, rates, Notices.notes(notices), borrowedAges, notices);
    }

    /**
     * Makes a population's past data for fitting, with plain-text notes that tell the user how the data were prepared.
     * Each note is also kept as a {@link Notice} that has no message code.
     */
    public History(Population population, Surface rates, List<String> notes, boolean borrowedAges) {
        this(population, rates, notes, borrowedAges, Notices.uncoded(notes, null));
    }

    /**
     * Makes a population's history whose rates by age were observed, not made from its TFR and an age pattern borrowed
     * from elsewhere.
     */
    public History(Population population, Surface rates, List<String> notes) {
        this(population, rates, notes, false);
    }

    /**
     * Returns a population's observations within the given years and ages, split into single ages and with short gaps
     * interpolated. Returns null if there are none, or if their last year lacks a rate at some age.
     */
    public static @Nullable History of(Population whole, Range years, @Nullable Range ages) {
        Population seen = whole.within(years, null);
        Population population = seen == null ? null : SingleAges.of(seen).within(null, ages);
        if (seen == null || population == null || !population.rates().isComplete(population.lastYear())) {
            return null;
        }
        List<Notice> notices = new ArrayList<>();
        if (!seen.rates().ages().isSingle()) {
            notices.add(DataNotice.AGE_GROUPS_SPLIT.with());
        }
        Surface observed = population.rates();
        Surface filled = observed.years().stream().allMatch(observed::isComplete) ? observed : fillShortGaps(observed);
        int last = population.lastYear();
        int first = last;
        while (filled.isComplete(first - 1)) {
            first--;
        }
        List<String> filledYears = IntStream.range(first, last)
                .filter(year -> !observed.isComplete(year))
                .mapToObj(Integer::toString)
                .toList();
        if (!filledYears.isEmpty()) {
            notices.add(DataNotice.RATES_INTERPOLATED.with(String.join(", ", filledYears)));
        }
        if (first > observed.firstYear()) {
            notices.add(DataNotice.EARLY_YEARS_LEFT_OUT.with(first));
        }
        return new History(population, filled.select(new Range(first, last)), false, notices);
    }

    public String code() {
        return population.code();
    }

    /** Tells whether a year's rates were observed at every age, with none interpolated. */
    public boolean isObserved(int year) {
        return population.rates().isComplete(year);
    }

    private static Surface fillShortGaps(Surface surface) {
        double[][] values = surface.toArray();
        for (int x = 0; x < surface.ages().count(); x++) {
            int before = -1;
            for (int t = 0; t < values.length; t++) {
                if (Double.isNaN(values[t][x])) {
                    continue;
                }
                if (before >= 0 && t - before - 1 <= LONGEST_GAP) {
                    for (int gap = before + 1; gap < t; gap++) {
                        values[gap][x] =
                                values[before][x] + (values[t][x] - values[before][x]) * (gap - before) / (t - before);
                    }
                }
                before = t;
            }
        }
        return new Surface(surface.firstYear(), surface.ages(), values);
    }
}
