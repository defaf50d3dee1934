package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Schedule;

/** The age groups of a schedule that have a rate. It also averages values by single age into those groups. */
final class Observed {
    private final Schedule schedule;
    private final ExactAges ages;
    private final int[] groups;
    private final int[] offsets;
    private final int[] widths;
    private final double[] rates;

    private Observed(Schedule schedule) {
        AgeGroups all = schedule.ages();
        double[] allRates = schedule.rates();
        this.schedule = schedule;
        ages = new ExactAges(all.range(), schedule.definition());
        groups = IntStream.range(0, all.count())
                .filter(g -> Double.isFinite(allRates[g]))
                .toArray();
        offsets = Arrays.stream(groups).map(g -> all.start(g) - all.firstAge()).toArray();
        widths = Arrays.stream(groups).map(all::width).toArray();
        rates = Arrays.stream(groups).mapToDouble(g -> allRates[g]).toArray();
    }

    /**
     * Wraps a schedule for fitting. Throws {@link SkippedException} if it has no births, or fewer rates than the model
     * has parameters.
     */
    static Observed of(Schedule schedule, int parameters) {
        Observed observed = new Observed(schedule);
        if (observed.count() < parameters) {
            throw new SkippedException("The model needs rates for " + parameters + " ages or age groups; there are "
                    + observed.count() + ".");
        }
        if (!(observed.total() > 0)) {
            throw new SkippedException("Every rate is zero.");
        }
        return observed;
    }

    Schedule schedule() {
        return schedule;
    }

    /** Returns all single ages of the schedule, including those with no rate. */
    ExactAges ages() {
        return ages;
    }

    int count() {
        return rates.length;
    }

    double rate(int index) {
        return rates[index];
    }

    /** Converts an index among the groups that have a rate to the index among all the schedule's groups. */
    int group(int index) {
        return groups[index];
    }

    int width(int index) {
        return widths[index];
    }

    /** The index among the single ages at which an observed group starts. */
    int firstIndex(int index) {
        return offsets[index];
    }

    int lastIndex(int index) {
        return offsets[index] + widths[index] - 1;
    }

    /** The rates by single age; NaN where missing or within a wider group. */
    double[] singleRates() {
        double[] single = new double[ages.count()];
        Arrays.fill(single, Double.NaN);
        for (int i = 0; i < rates.length; i++) {
            single[offsets[i]] = widths[i] == 1 ? rates[i] : Double.NaN;
        }
        return single;
    }

    /**
     * Returns a standard's rates at this schedule's single ages. Throws {@link SkippedException} if the standard has no
     * births at the observed ages.
     */
    double[] aligned(Schedule standard) {
        double[] single = Schedules.ratesAt(standard, schedule.ages().range(), schedule.definition(), 0);
        if (!(Arrays.stream(average(single)).sum() > 0)) {
            throw new SkippedException("The standard has no births at the observed ages.");
        }
        return single;
    }

    double midAge(int index) {
        return ages.at(offsets[index]) + (widths[index] - 1) / 2.0;
    }

    double total() {
        return moment(0, 0);
    }

    double mean() {
        return moment(1, 0) / total();
    }

    /** Returns the standard deviation of the age at birth, but at least 2 years. It is used for starting values. */
    double spread() {
        return Math.max(2, Math.sqrt(moment(2, mean()) / total()));
    }

    double mode() {
        int highest = 0;
        for (int i = 1; i < rates.length; i++) {
            highest = rates[i] > rates[highest] ? i : highest;
        }
        return midAge(highest);
    }

    /** Averages values by single age within each observed group. */
    void average(double[] single, double[] grouped) {
        for (int i = 0; i < grouped.length; i++) {
            double sum = single[offsets[i]];
            for (int x = 1; x < widths[i]; x++) {
                sum += single[offsets[i] + x];
            }
            grouped[i] = widths[i] == 1 ? sum : sum / widths[i];
        }
    }

    double[] average(double[] single) {
        double[] grouped = new double[count()];
        average(single, grouped);
        return grouped;
    }

    /** Returns the result of a fit: the fitted rates by single age, floored at 0, and their errors against the data. */
    ScheduleFit result(Map<String, Double> parameters, double[] fitted, boolean converged) {
        double[] floored = Arrays.stream(fitted).map(rate -> Math.max(0, rate)).toArray();
        double[] grouped = average(floored);
        double squares = 0;
        double absolute = 0;
        for (int i = 0; i < rates.length; i++) {
            double error = grouped[i] - rates[i];
            squares += error * error;
            absolute += widths[i] * Math.abs(error);
        }
        if (!Double.isFinite(squares)) {
            throw new SkippedException("The model has no curve for these rates.");
        }
        return new ScheduleFit(
                parameters,
                Schedules.single(schedule.ages().range(), schedule.definition(), floored),
                Math.sqrt(squares / rates.length),
                100 * absolute / total(),
                converged);
    }

    private double moment(int power, double centre) {
        double sum = 0;
        for (int i = 0; i < rates.length; i++) {
            sum += Math.pow(midAge(i) - centre, power) * widths[i] * rates[i];
        }
        return sum;
    }
}
