package org.fertcast.demography.read;

import java.util.Locale;
import org.fertcast.demography.core.Decimals;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/**
 * A summary of the data that were read for one population.
 *
 * @param ageDefinition {@code completed} or {@code reached}
 * @param cohort whether there are rates by age reached in the year (HFD's VV)
 * @param orders the number of birth orders
 * @param lastCompleteYear the last year with a rate at every age, which is the default origin of forecasts
 * @param tfr the TFR of the last complete year; null if no year is complete
 */
public record PopulationSummary(
        String code,
        String name,
        int firstYear,
        int lastYear,
        int firstAge,
        int lastAge,
        boolean singleAges,
        String ageDefinition,
        boolean births,
        boolean exposure,
        boolean cohort,
        int orders,
        int lastCompleteYear,
        @Nullable Double tfr) {

    public static PopulationSummary of(Population population) {
        Surface rates = population.rates();
        double tfr = population.schedule(population.lastYear()).tfr();
        return new PopulationSummary(
                population.code(),
                population.name(),
                rates.firstYear(),
                rates.lastYear(),
                rates.ages().firstAge(),
                rates.ages().lastAge(),
                rates.ages().isSingle(),
                population.definition().name().toLowerCase(Locale.ROOT),
                population.period().births() != null,
                population.period().exposure() != null,
                population.cohort() != null,
                population.orders().size(),
                population.lastYear(),
                Double.isFinite(tfr) ? Double.valueOf(Decimals.format(tfr)) : null);
    }

    /** Returns one sentence that gives the population's name, years, ages, kinds of data and latest TFR. */
    public String text() {
        return name + ": years " + new Range(firstYear, lastYear) + ", ages " + new Range(firstAge, lastAge)
                + (singleAges ? "" : " in groups") + " (" + ageDefinition + "); rates" + (births ? ", births" : "")
                + (exposure ? ", women" : "") + (cohort ? ", cohort rates" : "")
                + (orders > 0 ? ", " + orders + " birth orders" : "")
                + (tfr == null ? "." : String.format(Locale.ROOT, "; TFR %.2f in %d.", tfr, lastCompleteYear));
    }
}
