package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Schedule;

/** Makes schedules by single age, and brings them to common ages. */
public final class Schedules {
    private Schedules() {}

    /** Makes a schedule from rates at single ages, with unknown births and exposures. */
    public static Schedule single(Range ages, AgeDefinition definition, double[] rates) {
        double[] unknown = new double[rates.length];
        Arrays.fill(unknown, Double.NaN);
        return new Schedule(AgeGroups.single(ages.first(), ages.last()), definition, rates, unknown, unknown);
    }

    /** Returns the smallest range that covers the ages of all the schedules. */
    public static Range span(List<Schedule> schedules) {
        return new Range(
                schedules.stream().mapToInt(one -> one.ages().firstAge()).min().orElseThrow(),
                schedules.stream().mapToInt(one -> one.ages().lastAge()).max().orElseThrow());
    }

    /**
     * Returns a single-age schedule's rates over another range of ages. If the age definition differs, each rate is the
     * mean of the two rates that overlap it.
     *
     * @param beyond the value used for ages outside the schedule
     */
    public static double[] ratesAt(Schedule schedule, Range ages, AgeDefinition definition, double beyond) {
        double[] rates = schedule.rates();
        double offset = definition.exactAge(ages.first()) - schedule.midAge(0);
        int below = (int) Math.floor(offset);
        int above = (int) Math.ceil(offset);
        double[] moved = new double[ages.size()];
        for (int x = 0; x < moved.length; x++) {
            moved[x] = (at(rates, x + below, beyond) + at(rates, x + above, beyond)) / 2;
        }
        return moved;
    }

    /**
     * The average of schedules by single age, under the first one's age definition. Each age is averaged over the
     * schedules that have it, and is 0 if none does.
     *
     * @param weighted whether to weight each schedule by its women aged 15 to 44, as de Beer (2011) does
     */
    public static Schedule average(List<Schedule> schedules, boolean weighted) {
        Range ages = span(schedules);
        AgeDefinition definition = schedules.get(0).definition();
        double[] sums = new double[ages.size()];
        double[] weights = new double[ages.size()];
        for (Schedule schedule : schedules) {
            double weight = weighted ? women(schedule) : 1;
            double[] rates = ratesAt(schedule, ages, definition, Double.NaN);
            for (int x = 0; x < rates.length; x++) {
                if (!Double.isNaN(rates[x])) {
                    sums[x] += weight * rates[x];
                    weights[x] += weight;
                }
            }
        }
        if (Arrays.stream(weights).anyMatch(Double::isNaN)) {
            throw new SkippedException(
                    "An average weighted by exposure needs the women at each age, in every schedule.");
        }
        Arrays.setAll(sums, x -> weights[x] > 0 ? sums[x] / weights[x] : 0);
        return single(ages, definition, sums);
    }

    private static double women(Schedule schedule) {
        double[] exposure = schedule.exposure();
        return IntStream.range(0, exposure.length)
                .filter(x -> schedule.ages().start(x) >= 15 && schedule.ages().start(x) <= 44)
                .mapToDouble(x -> exposure[x])
                .sum();
    }

    private static double at(double[] values, int index, double beyond) {
        return index >= 0 && index < values.length ? values[index] : beyond;
    }
}
