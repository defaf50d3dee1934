package org.fertcast.demography.scenario;

import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.model.Schedules;
import org.jspecify.annotations.Nullable;

/**
 * Convergence to a population's schedule of one year or one cohort: in a straight line by a given year, or by de Beer's
 * (2011, equation 13) partial adjustment.
 *
 * @param population the population that has the target schedule; null for the scenario's own population
 * @param year the year of the target schedule; if this and the cohort are null, that population's last year
 * @param cohort the cohort of the target schedule; ages that it has not yet reached take the latest rates at those ages
 * @param by the year in which the target is reached
 * @param phi the share of the distance that is left after each year
 */
public record Convergence(
        @Nullable String population,
        @Nullable Integer year,
        @Nullable Integer cohort,
        @Nullable Integer by,
        @Nullable Double phi)
        implements Assumption {
    /**
     * The age that a cohort must have reached for a scenario to converge to its rates. A younger cohort's schedule
     * would consist mostly of period rates.
     */
    private static final int LEAST_AGE = 30;

    /**
     * A cohort's rates can be a scenario's target only if the data cover the cohort from this age or earlier. For
     * younger ages, whose rates are very low, the rates of the data's first year are used if the cohort's own were not
     * observed.
     */
    private static final int FIRST_AGE_NEEDED = 15;

    @Override
    public double[][] rates(Start start) {
        if (year != null && cohort != null) {
            throw new BadInputException("convergence takes a year or a cohort as its target, not both.");
        }
        Population other = start.release()
                .get(Objects.requireNonNullElse(population, start.history().code()));
        double[] target = start.aligned(
                cohort != null
                        ? cohortSchedule(other, cohort)
                        : start.scheduleOf(other.code(), Objects.requireNonNullElse(year, other.lastYear())));
        if (by != null && phi == null) {
            return start.reaching(target, "convergence.by", by);
        }
        if (by != null || phi == null || !(phi >= 0 && phi <= 1)) {
            throw new BadInputException(
                    "convergence needs either the year 'by' which the target is reached, or a 'phi' from 0 to 1.");
        }
        double kept = phi;
        return start.towards(target, h -> Math.pow(kept, h));
    }

    private static Schedule cohortSchedule(Population population, int cohort) {
        History history = History.of(population, new Range(0, population.lastYear()), null);
        if (history == null) {
            throw new BadInputException(population.code() + " has no year with a rate at every age.");
        }
        CohortSurface surface = CohortSurface.of(history);
        Range years = history.rates().years();
        if (cohort < years.first() - FIRST_AGE_NEEDED || cohort > years.last() - LEAST_AGE) {
            throw new BadInputException("A target cohort must have been observed from age " + FIRST_AGE_NEEDED + " to "
                    + LEAST_AGE + " at least, and " + population.code() + " covers " + years + ". The cohort " + cohort
                    + " has not.");
        }
        double[] rates = surface.ages().stream()
                .mapToDouble(age -> surface.table()
                        .rates()
                        .atAge(Math.max(years.first(), Math.min(years.last(), cohort + age)), age))
                .toArray();
        return Schedules.single(surface.ages(), AgeDefinition.REACHED, rates);
    }
}
