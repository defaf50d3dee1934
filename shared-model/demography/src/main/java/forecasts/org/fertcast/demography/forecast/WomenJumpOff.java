package org.fertcast.demography.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;

/**
 * Extracts the observations from which {@link WomenByCohort} projects the future numbers of women. It uses all ages and
 * years, even if the method was fitted to fewer.
 */
final class WomenJumpOff {
    static final String EXPOSURE = "exposure";
    static final String BIRTHS = "births";
    static final String SHARE = "share";

    /**
     * The storage keys of the youngest age at which women are projected, and of the fertility rates in the origin year.
     * They are stored only if women are projected at more ages than the forecast has.
     */
    static final String FIRST_AGE = "firstAge";

    static final String RATES = "rates";

    /**
     * The storage keys of the log cohort change ratios by age, and of the standard deviations of their two errors: one
     * common to all cohorts, and one specific to each. They are stored only if recent migration is assumed to continue.
     */
    static final String RATIOS = "ratios";

    static final String ERRORS = "errors";

    /**
     * The storage key of a fixed number of girls who enter the projection at its youngest age each year. It is stored
     * only if that number cannot be derived from past births.
     */
    static final String ENTRANTS = "entrants";

    /**
     * The storage key of the factors that multiply the projected women in the first forecast years, so that the
     * forecast births agree with the total births already published for them. The last factor also applies to all later
     * years.
     */
    static final String KNOWN = "known";

    private static final String GUESSED_BEFORE = "guessedBefore";

    /**
     * The projection needs the number of women who reach its youngest age for each birth in their cohort. That ratio is
     * estimated from the origin year's women at this many of the youngest ages, or more if recent migration is assumed
     * to continue.
     */
    private static final int YOUNGEST = 3;

    /**
     * The number of women wanted for estimating the ratio of the youngest women to their cohorts' size at birth, if
     * recent migration is assumed to continue. Older ages are added to the youngest until they hold this many women, up
     * to {@link #MOST_AGES} ages in all.
     */
    private static final int ENOUGH_WOMEN = 400;

    private static final int MOST_AGES = 10;

    /**
     * The widest age group, in years, from which women are projected. Wider groups say too little about the ages within
     * them.
     */
    private static final int WIDEST_GROUP = 15;

    private WomenJumpOff() {}

    /**
     * Returns the stored observations from which women are projected. They are empty if the origin lacks an exposure at
     * one of the forecast's ages, or if the age groups are too wide.
     */
    static Parameters of(Population seen, int origin, Range forecastAges, boolean migrates) {
        Range ages = knownAges(seen.schedule(origin), forecastAges).orElse(null);
        Population population = ages == null ? null : seen.within(new Range(0, origin), ages);
        if (ages == null || population == null) {
            return Parameters.NONE;
        }
        Schedule last = population.schedule(origin);
        double[] women = SingleAges.spread(last.ages(), last.exposure());
        int width = last.ages().width(last.ages().count() / 2);
        if (width > WIDEST_GROUP) {
            return Parameters.NONE;
        }
        Parameters.Builder stored = Parameters.builder().put(EXPOSURE, women);
        if (!ages.equals(forecastAges)) {
            stored.put(FIRST_AGE, ages.first()).put(RATES, SingleAges.split(last.ages(), last.rates()));
        }
        double[] logRatios = migrates ? putRatios(population, origin, width, stored) : new double[women.length];
        int youngest = Math.min(women.length, migrates ? agesForShare(women, width) : YOUNGEST);
        putEntry(population, origin, Arrays.copyOf(women, youngest), logRatios, stored);
        return stored.build();
    }

    /**
     * Returns notes that tell the user what the projection of women assumes about deaths, migration and the girls who
     * reach childbearing age, and a warning if past births had to be guessed.
     */
    static List<Notice> notices(Parameters stored) {
        boolean fixed = stored.has(ENTRANTS);
        ForecastNotice assumption;
        if (!stored.has(ERRORS)) {
            assumption = fixed ? ForecastNotice.WOMEN_CLOSED_FIXED_GIRLS : ForecastNotice.WOMEN_CLOSED;
        } else if (stored.has(RATIOS)) {
            assumption = fixed ? ForecastNotice.WOMEN_RECENT_FIXED_GIRLS : ForecastNotice.WOMEN_RECENT;
        } else {
            assumption = fixed ? ForecastNotice.WOMEN_UNCOMPARED_FIXED_GIRLS : ForecastNotice.WOMEN_UNCOMPARED;
        }
        List<Notice> notices = new ArrayList<>(List.of(assumption.with()));
        if (stored.has(RATES)) {
            notices.add(ForecastNotice.WOMEN_AT_OTHER_AGES.with());
        }
        if (stored.has(GUESSED_BEFORE)) {
            notices.add(ForecastNotice.PAST_BIRTHS_GUESSED.with(stored.integer(GUESSED_BEFORE)));
        }
        return notices;
    }

    /**
     * Returns the widest unbroken range of ages that includes the forecast's ages, and at which the origin has both a
     * rate and women; empty if there is none.
     */
    private static Optional<Range> knownAges(Schedule origin, Range forecastAges) {
        double[] women = SingleAges.spread(origin.ages(), origin.exposure());
        double[] rates = SingleAges.spread(origin.ages(), origin.rates());
        int offset = origin.ages().firstAge();
        boolean[] known = new boolean[women.length];
        IntStream.range(0, known.length).forEach(x -> known[x] = !Double.isNaN(women[x] + rates[x]));
        if (!forecastAges.stream().allMatch(age -> origin.ages().range().contains(age) && known[age - offset])) {
            return Optional.empty();
        }
        int first = forecastAges.first() - offset;
        int last = forecastAges.last() - offset;
        while (first > 0 && known[first - 1]) {
            first--;
        }
        while (last + 1 < known.length && known[last + 1]) {
            last++;
        }
        return Optional.of(new Range(offset + first, offset + last));
    }

    private static double[] putRatios(Population population, int origin, int width, Parameters.Builder stored) {
        Surface exposure = Objects.requireNonNull(population.period().exposure());
        double[][] women = IntStream.rangeClosed(Math.max(exposure.firstYear(), origin - CohortRatios.MEMORY), origin)
                .mapToObj(year -> SingleAges.spread(exposure.ages(), exposure.row(year)))
                .toArray(double[][]::new);
        Optional<CohortRatios> found = CohortRatios.of(women, exposure.ages().firstAge(), width);
        found.ifPresent(ratios -> stored.putRounded(RATIOS, new double[][] {ratios.logRatios()}));
        CohortRatios ratios = found.orElseGet(() -> CohortRatios.unknown(women[0].length));
        stored.putRounded(ERRORS, new double[][] {{ratios.common(), ratios.own()}});
        return ratios.logRatios();
    }

    private static int agesForShare(double[] women, int width) {
        int count = Math.max(YOUNGEST, width);
        while (count + width <= Math.min(MOST_AGES, women.length)
                && Arrays.stream(women, 0, count).sum() < ENOUGH_WOMEN) {
            count += width;
        }
        return count;
    }

    /**
     * Stores the past yearly births, and the number of women who reach the youngest projected age for each birth in
     * their cohort. That ratio is the origin year's women at the few youngest ages, divided by their cohorts' births.
     * Each cohort's estimated net migration since it reached the youngest age is first taken out of those women.
     */
    private static void putEntry(
            Population population, int origin, double[] youngest, double[] logRatios, Parameters.Builder stored) {
        int firstAge = population.rates().ages().firstAge();
        PastBirths past = PastBirths.of(population, origin, firstAge + youngest.length + 2);
        double[] births = past.totals();
        double women = 0;
        double born = 0;
        double gained = 0;
        for (int x = 0; x < youngest.length; x++) {
            gained += logRatios[x];
            women += youngest[x] * Math.exp(-gained);
            born += WomenByCohort.bornAt(births, births.length - 1, firstAge + x, population.definition());
        }
        stored.put(BIRTHS, Arrays.copyOfRange(births, births.length - firstAge - 2, births.length))
                .put(SHARE, born > 0 ? women / born : 0);
        if (!(born > 0)) {
            stored.put(ENTRANTS, women / youngest.length);
        } else if (past.firstKnown() > origin - firstAge) {
            stored.put(GUESSED_BEFORE, past.firstKnown());
        }
    }
}
