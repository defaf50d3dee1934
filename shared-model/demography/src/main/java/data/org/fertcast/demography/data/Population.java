package org.fertcast.demography.data;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.jspecify.annotations.Nullable;

/**
 * The observations of one country or region.
 *
 * @param name for display only; no result depends on it
 * @param period by calendar year and age, the age being what {@code definition} says
 * @param cohort by calendar year and single age reached in that year (HFD's VV), so cohort = year - age; null where
 *     it was not observed
 * @param orders period rates by birth order, first births first and the last order open; empty where unknown. Their
 *     years and ages can differ from the period table's.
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

    /** Period data by age in completed years, and nothing else. */
    public static Population of(String code, LexisTable period) {
        return new Population(code, code, AgeDefinition.COMPLETED, period, null, List.of());
    }

    /** A population of which only TFRs are known: one group of ages 15-49. NaN is a year without one. */
    public static Population ofTfrs(String code, int firstYear, double[] tfrs) {
        AgeGroups ages = AgeGroups.even(15, 35, 1);
        double[][] rates = Arrays.stream(tfrs)
                .mapToObj(tfr -> new double[] {tfr / ages.width(0)})
                .toArray(double[][]::new);
        return of(code, LexisTable.ofRates(new Surface(firstYear, ages, rates)));
    }

    /** False if one group spans the childbearing ages, so that only the TFR is known. */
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

    /** The last year with a rate at every age, or the last year of all if there is no such year. */
    public int lastYear() {
        for (int year = rates().lastYear(); year >= rates().firstYear(); year--) {
            if (rates().isComplete(year)) {
                return year;
            }
        }
        return rates().lastYear();
    }

    /**
     * What is left within the limits, or null if no period rate is. Nothing outside them leaves a trace, not even in
     * the extent of a table or the presence of a column. Birth orders are left out.
     */
    public @Nullable Population within(@Nullable Range years, @Nullable Range ages) {
        LexisTable kept = period.within(years, ages);
        return kept == null
                ? null
                : new Population(
                        code, name, definition, kept, cohort == null ? null : cohort.within(years, ages), List.of());
    }

    /** The hash of the code and every value. */
    public String hash() {
        Digest digest = period.addTo(new Digest().add(code).add(definition.name()));
        if (cohort != null) {
            cohort.addTo(digest.add("cohort"));
        }
        orders.forEach(order -> order.addTo(digest.add("order")));
        return digest.hex();
    }
}
