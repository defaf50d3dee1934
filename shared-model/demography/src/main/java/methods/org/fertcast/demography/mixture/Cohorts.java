package org.fertcast.demography.mixture;

import java.util.Arrays;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.CohortSurface;

/** Chooses the birth cohorts, from a table of rates by year and age, that the mixture model is fitted to. */
final class Cohorts {
    /**
     * The minimum number of years of births. With fewer, the cohorts seen at young ages and those seen at older ages
     * are too far apart to give one schedule.
     */
    static final int YEARS_NEEDED = 20;

    /**
     * The ages that the data must cover, so that the early and the late density that make up a cohort's schedule can be
     * told apart.
     */
    private static final Range AGES_NEEDED = new Range(20, 39);

    private Cohorts() {}

    /**
     * Returns the births of the youngest cohorts that were observed from the start of childbearing, at most
     * {@code most} of them. Cohorts that are still of childbearing age are always included, even beyond that number.
     */
    static CohortBirths choose(CohortSurface surface, int most) {
        Surface births = surface.table().births();
        Surface exposure = surface.table().exposure();
        if (births == null || exposure == null) {
            throw new SkippedException("The mixtures need births and exposures, and these data have only rates.");
        }
        Range ages = surface.ages();
        if (!ages.contains(AGES_NEEDED.first()) || !ages.contains(AGES_NEEDED.last())) {
            throw new SkippedException("The mixtures need at least the ages " + AGES_NEEDED + ", not " + ages + ".");
        }
        int[] years = births.years().stream()
                .filter(year -> Arrays.stream(exposure.row(year)).anyMatch(women -> women > 0))
                .toArray();
        int origin = surface.origin();
        if (years.length < YEARS_NEEDED || years[years.length - 1] != origin) {
            throw new SkippedException("The mixtures need births and exposures in " + YEARS_NEEDED
                    + " years, the origin among them; these data have them in " + years.length
                    + (years.length == 0 ? "." : ", the last being " + years[years.length - 1] + "."));
        }
        int last = origin - Math.max(CohortBirths.FIRST_CELL_AGE, ages.first());
        int first = Math.max(years[0] - Math.max(CohortCurve.FIRST_AGE, ages.first()), last - most + 1);
        return new CohortBirths(births, exposure, new Range(Math.min(first, firstActive(origin, ages)), last));
    }

    /** The oldest cohort with a rate in the forecast. */
    static int firstActive(int origin, Range ages) {
        return origin + 1 - Math.min(CohortCurve.LAST_AGE, ages.last());
    }
}
