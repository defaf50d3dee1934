package org.fertcast.demography.data;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.jspecify.annotations.Nullable;

/**
 * The observations of one country or region.
 *
 * @param name the name for display; no result depends on it
 * @param period the rates by calendar year and age, where {@code definition} says what age means
 * @param cohort the rates by calendar year and single age reached in that year (HFD's VV), so cohort = year - age; null
 *     if they were not observed
 * @param orders period rates by birth order, first births first and the last order open; empty if unknown. Their years
 *     and ages can differ from those of the period table.
 */
public record Population(
        String code,
        String name,
        AgeDefinition definition,
        LexisTable period,
        @Nullable LexisTable cohort,
        List<Surface> orders) {
    public Population {
        orders = List.copyOf(orders);
    }

    /** Creates a population that has only period data, by age in completed years. */
    public static Population of(String code, LexisTable period) {
        return new Population(code, code, AgeDefinition.COMPLETED, period, null, List.of());
    }

    /**
     * Creates a population of which only the TFRs are known, stored as one age group 15-49. NaN marks a missing TFR.
     */
    public static Population ofTfrs(String code, int firstYear, double[] tfrs) {
        AgeGroups ages = AgeGroups.even(15, 35, 1);
        double[][] rates = Arrays.stream(tfrs)
                .mapToObj(tfr -> new double[] {tfr / ages.width(0)})
                .toArray(double[][]::new);
        return of(code, LexisTable.ofRates(new Surface(firstYear, ages, rates)));
    }

    /**
     * Returns whether there are rates by age. It is false if one group spans all childbearing ages, giving only a TFR.
     */
    public boolean hasAges() {
        return rates().ages().count() > 1 || rates().ages().width(0) < 30;
    }

    public Surface rates() {
        return period.rates();
    }

    public Schedule schedule(int year) {
        AgeGroups ages = rates().ages();
        Surface births = period.births();
        Surface exposure = period.exposure();
        return new Schedule(
                ages,
                definition,
                rates().row(year),
                births == null ? Schedule.missing(ages) : births.row(year),
                exposure == null ? Schedule.missing(ages) : exposure.row(year));
    }

    /** Returns the last year with a rate at every age, or the table's last year if no year is complete. */
    public int lastYear() {
        for (int year = rates().lastYear(); year >= rates().firstYear(); year--) {
            if (rates().isComplete(year)) {
                return year;
            }
        }
        return rates().lastYear();
    }

    /**
     * Returns the population cut to the given years and ages, or null if no period rate is left. Data outside the
     * ranges leave no trace, not even in the extent of a table or the presence of a column. Birth orders are left out.
     */
    public @Nullable Population within(@Nullable Range years, @Nullable Range ages) {
        LexisTable kept = period.within(years, ages);
        return kept == null
                ? null
                : new Population(
                        code, name, definition, kept, cohort == null ? null : cohort.within(years, ages), List.of());
    }

    /** Returns the hash of the population's code and of all its values. */
    public String hash() {
        Digest digest = period.addTo(new Digest().add(code).add(definition.name()));
        if (cohort != null) {
            cohort.addTo(digest.add("cohort"));
        }
        orders.forEach(order -> order.addTo(digest.add("order")));
        return digest.hex();
    }
}
