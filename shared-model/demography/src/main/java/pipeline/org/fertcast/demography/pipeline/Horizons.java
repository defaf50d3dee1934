package org.fertcast.demography.pipeline;

import java.util.Set;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;
import org.jspecify.annotations.Nullable;

/** Decides how many years ahead a forecast is shown and computed. */
public final class Horizons {
    public static final int DEFAULT = 30;
    public static final int LONGEST = 100;

    /** The age at which a cohort's fertility counts as complete. */
    private static final int COMPLETING_AGE = 49;

    private Horizons() {}

    /**
     * Returns the number of forecast years to show when the user names no horizon: the default, or enough to reach the
     * last year for which the user set a target, such as a TFR for 2050.
     */
    public static int shown(Specification specification, int origin) {
        Projection projection = specification.conditions().projection();
        return reaching(projection == null ? origin : projection.lastYear(), origin);
    }

    /**
     * Returns the number of forecast years to show when the user names no horizon: the default, or enough to reach both
     * the last year for which the user set a target (such as a TFR for 2050) and the last year that is asked for.
     *
     * @param years the calendar years asked for, or cohorts if completed fertility is the only measure; null for all
     */
    public static int shown(Specification specification, int origin, @Nullable Range years, Set<Measure> measures) {
        int lastYear =
                years == null ? origin : years.last() + (measures.equals(Set.of(Measure.CFR)) ? COMPLETING_AGE : 0);
        return Math.max(shown(specification, origin), reaching(lastYear, origin));
    }

    /**
     * Returns the number of years to compute. It is never less than the number shown by default, so that asking for a
     * shorter horizon changes no number.
     */
    static int projected(Provenance fit, int asked) {
        check(asked);
        checkTargets(fit.specification(), fit.origin());
        return Math.max(asked, shown(fit.specification(), fit.origin()));
    }

    /** Refuses a horizon that is out of range with a {@link BadInputException}. */
    public static void check(int horizon) {
        if (horizon < 1 || horizon > LONGEST) {
            throw new BadInputException("The horizon must be from 1 to " + LONGEST + " years, not " + horizon + ".");
        }
    }

    static void checkTargets(Specification specification, int origin) {
        Projection projection = specification.conditions().projection();
        if (projection != null && projection.lastYear() - origin > LONGEST) {
            throw new BadInputException("The targets reach to " + projection.lastYear() + ", but a forecast from "
                    + origin + " ends in " + (origin + LONGEST) + " at the latest.");
        }
    }

    private static int reaching(int year, int origin) {
        return (int) Math.min(LONGEST, Math.max(DEFAULT, (long) year - origin));
    }
}
