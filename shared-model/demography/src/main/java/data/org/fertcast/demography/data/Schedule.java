package org.fertcast.demography.data;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The rates per woman of one year by age group, with births and exposures where known. NaN is missing. */
public final class Schedule {
    private final AgeGroups ages;
    private final AgeDefinition definition;
    private final double[] rates;
    private final double[] births;
    private final double[] exposure;

    public Schedule(AgeGroups ages, AgeDefinition definition, double[] rates, double[] births, double[] exposure) {
        if (rates.length != ages.count() || births.length != ages.count() || exposure.length != ages.count()) {
            throw new IllegalArgumentException("A schedule needs one value for each of " + ages.count() + " groups");
        }
        this.ages = ages;
        this.definition = definition;
        this.rates = rates.clone();
        this.births = births.clone();
        this.exposure = exposure.clone();
    }

    /** Creates a schedule of rates by age in completed years, with no births or exposures. */
    public static Schedule of(AgeGroups ages, double[] rates) {
        return new Schedule(ages, AgeDefinition.COMPLETED, rates, missing(ages), missing(ages));
    }

    static double[] missing(AgeGroups ages) {
        double[] values = new double[ages.count()];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    public AgeGroups ages() {
        return ages;
    }

    public AgeDefinition definition() {
        return definition;
    }

    public double[] rates() {
        return rates.clone();
    }

    public double[] births() {
        return births.clone();
    }

    public double[] exposure() {
        return exposure.clone();
    }

    public boolean isComplete() {
        return !Double.isNaN(tfr());
    }

    /** The exact age at the middle of a group. */
    public double midAge(int group) {
        return definition.exactAge(ages.start(group)) + (ages.width(group) - 1) / 2.0;
    }

    /** Returns the total fertility rate, the sum over age groups of width x rate. It is NaN if a rate is missing. */
    public double tfr() {
        return moment(0, 0);
    }

    /** Mean age at birth, weighted by the rates. */
    public double mab() {
        return moment(1, 0) / tfr();
    }

    /** Returns the standard deviation of the age at birth. As in HFD, there is no correction for grouping. */
    public double sdab() {
        return Math.sqrt(moment(2, mab()) / tfr());
    }

    /**
     * Returns the year's births, summed over ages. Where an age has no count, rate x exposure is used; if that is
     * unknown too, the result is NaN.
     */
    public double totalBirths() {
        return IntStream.range(0, rates.length)
                .mapToDouble(g -> Double.isNaN(births[g]) ? rates[g] * exposure[g] : births[g])
                .sum();
    }

    private double moment(int power, double centre) {
        double sum = 0;
        for (int g = 0; g < rates.length; g++) {
            sum += Math.pow(midAge(g) - centre, power) * ages.width(g) * rates[g];
        }
        return sum;
    }
}
